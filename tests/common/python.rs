//! How Python prints a float, which is how Jypa prints a Double.

/// Python's `repr`, from Rust's shortest digits.
pub fn python_repr(x: f64) -> String {
    if !x.is_finite() {
        return x.to_string().to_lowercase();
    }
    let shortest = format!("{x:e}");
    let decimals = shortest.split(['.', 'e']).collect::<Vec<_>>();
    let decimals = if decimals.len() == 3 { decimals[1].len() } else { 0 };
    // Of two that are equally near, Python takes the even one.
    let nearest = format!("{x:.decimals$e}");
    let best = if nearest.parse() == Ok(x) { nearest } else { shortest };
    let (digits, exponent) = best.split_once('e').unwrap();
    match exponent.parse::<i32>().unwrap() {
        exponent @ -4..16 => format!("{x:.*}", (decimals as i32 - exponent).max(1) as usize),
        exponent => format!("{digits}e{exponent:+03}"),
    }
}
