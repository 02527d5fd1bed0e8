//! Times, in seconds of the thread's CPU time, which other processes disturb less than the clock.

use std::hint::black_box;

use cpu_time::ThreadTime;

use crate::contender::Parser;

/// The time that `work` takes, without that of dropping its result.
pub fn time<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = ThreadTime::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The median time of each parser on each text. Within a round the parsers take turns,
/// and each round starts with another.
pub fn race(parsers: &mut [Parser], texts: &[String], rounds: u16) -> Vec<Vec<f64>> {
    let mut times = vec![vec![Vec::new(); texts.len()]; parsers.len()];
    for round in 0..usize::from(rounds) {
        for turn in 0..parsers.len() {
            let index = (round + turn) % parsers.len();
            let parse = &mut parsers[index];
            for (text, times) in texts.iter().zip(&mut times[index]) {
                times.push(time(|| parse(text)).0);
                settle_allocator();
            }
        }
    }
    times.into_iter().map(|texts| texts.into_iter().map(median).collect()).collect()
}

/// glibc merges freed small blocks at the next large request, for which the next parse would pay.
fn settle_allocator() {
    black_box(Vec::<u8>::with_capacity(4096));
}

pub fn median(values: Vec<f64>) -> f64 {
    percentile(values, 50)
}

/// The least value that `percent` of the values do not exceed.
pub fn percentile(mut values: Vec<f64>, percent: usize) -> f64 {
    values.sort_by(f64::total_cmp);
    values[(values.len() * percent).div_ceil(100) - 1]
}
