//! Records the platform, which the cc crate needs to be told when it runs outside a build script.

fn main() {
    let target = std::env::var("TARGET").unwrap_or_default();
    println!("cargo::rustc-env=FT2C_TARGET={target}");
    println!("cargo::rerun-if-changed=build.rs");
}
