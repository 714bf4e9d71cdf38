# shellcheck shell=bash
# Sourced from the top of the repository. Defines cargo_for, which runs cargo for another target.

RUST_VERSION=1.96.0
TOOLS=${FT2C_TOOLS:-$PWD/target/tools}

# A toolchain with the standard library's source, for a machine where rustup cannot add a target.
install_conda_rust() {
    [[ -x $TOOLS/rust/bin/cargo ]] && return
    if ! command -v micromamba > /dev/null; then
        echo "Run 'rustup target add $1', or install micromamba." >&2
        return 1
    fi
    local package packages=()
    for package in rust rust-src rust-std-x86_64-unknown-linux-gnu rust-std-aarch64-apple-darwin; do
        packages+=("$package=$RUST_VERSION")
    done
    micromamba create --yes --quiet --no-deps --prefix "$TOOLS/rust" --channel conda-forge "${packages[@]}"
}

# Every MinGW program starts and ends with these two, which -Zbuild-std does not make.
build_startup_objects() {
    local name library=$TOOLS/rust/lib/rustlib
    mkdir -p "$library/$1/lib"
    for name in rsbegin rsend; do
        [[ -f $library/$1/lib/$name.o ]] || rustc --cfg bootstrap --target "$1" --emit obj \
            -o "$library/$1/lib/$name.o" "$library/src/rust/library/rtstartup/$name.rs"
    done
}

# Usage: cargo_for TARGET COMMAND [ARGUMENT...]
cargo_for() (
    local target=$1 command=$2 flags=()
    shift 2
    if [[ ! -d $(rustc --print target-libdir --target "$target") ]]; then
        install_conda_rust "$target" || exit
        PATH=$TOOLS/rust/bin:$PATH
        if [[ $target == *-windows-gnu ]]; then
            export RUSTC_BOOTSTRAP=1
            build_startup_objects "$target" || exit
            flags=(-Zbuild-std)
        fi
    fi
    cargo "$command" --locked --target "$target" "${flags[@]}" "$@"
)
