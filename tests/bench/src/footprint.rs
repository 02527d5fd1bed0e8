//! What parsing costs a fresh process. Memory is the growth of its resident set: unlike a counting
//! allocator, that sees C's allocations as it sees Rust's. It needs Linux.

use std::io::{Read, Seek, Write};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use anyhow::{Context, Result, ensure};

use crate::contender::{Contender, Language, argument};
use crate::timing::time;

/// It is in no UTF-8 text.
const SEPARATOR: u8 = 0xFF;

pub struct Footprint {
    pub seconds: f64,
    pub peak_bytes: f64,
}

/// Parses `texts`, and keeps their trees.
pub fn measure(contender: Contender, language: Language, texts: &[String]) -> Result<Footprint> {
    let mut input = tempfile::tempfile()?;
    input.write_all(&texts.iter().map(String::as_bytes).collect::<Vec<_>>().join(&SEPARATOR))?;
    input.rewind()?;
    let output = Command::new(env::current_exe()?)
        .args(["--footprint-of", &argument(contender), "--language", &argument(language)])
        .stdin(input)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(output.status.success(), "measuring the memory of {contender} failed");
    let (seconds, bytes) = str::from_utf8(&output.stdout)?.split_once(' ').context("no figures")?;
    Ok(Footprint { seconds: seconds.parse()?, peak_bytes: bytes.trim().parse()? })
}

pub fn child(contender: Contender, language: Language) -> Result<()> {
    // With room for all of it nothing is freed, so the parser finds no resident pages to reuse.
    let mut input = Vec::with_capacity(1 << 28);
    io::stdin().read_to_end(&mut input)?;
    let texts = input.split(|&byte| byte == SEPARATOR).map(str::from_utf8);
    let texts = texts.collect::<Result<Vec<_>, _>>()?;
    let mut parse = contender.parser(language);

    let before = status("RssAnon:")?;
    let (seconds, trees) = time(|| texts.iter().map(|text| parse(text)).collect::<Vec<_>>());
    // The parser's code and tables are pages of a file, and do not count.
    println!("{seconds} {}", status("VmHWM:")? - status("RssFile:")? - before);
    drop(trees);
    Ok(())
}

fn status(field: &str) -> Result<f64> {
    let status =
        fs::read_to_string("/proc/self/status").context("cannot read /proc/self/status")?;
    let value = status.lines().find_map(|line| line.strip_prefix(field)?.strip_suffix("kB"));
    Ok(value.with_context(|| format!("the kernel gives no {field}"))?.trim().parse::<f64>()?
        * 1024.0)
}
