//! The environment variables that make a run longer or choose its seeds.

use std::ops::Range;
use std::sync::Mutex;

/// Seeds from a variable that holds `7` or `100..200`.
pub fn seeds(variable: &str, default: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var(variable) else { return default };
    let number =
        |text: &str| text.parse().unwrap_or_else(|_| panic!("{variable}: try 7 or 0..100"));
    match text.split_once("..") {
        Some((first, end)) => number(first)..number(end),
        None => number(&text)..number(&text) + 1,
    }
}

pub fn is_on(variable: &str, default: bool) -> bool {
    std::env::var(variable).map_or(default, |value| value != "0")
}

/// Shares the seeds out among the cores, in order, until `work` gives `false`.
pub fn share_out(seeds: Range<u64>, work: impl Fn(u64) -> bool + Sync) {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let waiting = Mutex::new(seeds);
    let next = || waiting.lock().unwrap().next();
    std::thread::scope(|scope| {
        for _ in 0..cores {
            scope.spawn(|| {
                while let Some(seed) = next() {
                    if !work(seed) {
                        *waiting.lock().unwrap() = 0..0;
                    }
                }
            });
        }
    });
}
