//! Throughput on valid and on broken texts.

use anyhow::{Result, ensure};
use clap::ValueEnum;
use peggen_grammars::{java, python};

use crate::chart::Panel;
use crate::contender::Contender::Peggen;
use crate::contender::Language;
use crate::eval::outline::Outline;
use crate::eval::{Mutation, Plan, Sample};
use crate::inputs::{Inputs, MB, bytes};
use crate::report::{Figure, Report};
use crate::{Options, json, timing};

const BROKEN_FILES: usize = 500;

pub fn valid(options: &Options, inputs: &Inputs, report: &mut Report) -> Result<()> {
    for &language in Language::value_variants().iter().filter(|&&each| options.wants(each)) {
        if language != Language::Json {
            compare(&language.to_string(), language, &inputs.sample(language)?, options, report);
            continue;
        }
        for (case, text) in [("mixed", json::mixed(5 * MB)), ("numbers", json::numbers(5 * MB))] {
            for contender in [Peggen].iter().chain(language.peers()) {
                let is_valid = contender.parser(language)(&text).is_valid;
                ensure!(is_valid, "{contender} rejects the generated JSON");
            }
            compare(&format!("JSON, {case}"), language, &[text], options, report);
        }
    }
    Ok(())
}

pub fn broken(options: &Options, inputs: &Inputs, report: &mut Report) -> Result<()> {
    broken_in::<java::Language>(Language::Java, options, inputs, report)?;
    broken_in::<python::Language>(Language::Python, options, inputs, report)
}

fn broken_in<L: peggen_rt::Language<Kind: Send + Sync> + Default>(
    language: Language,
    options: &Options,
    inputs: &Inputs,
    report: &mut Report,
) -> Result<()> {
    if !options.wants(language) {
        return Ok(());
    }
    let (originals, parser) = (inputs.sample(language)?, peggen_rt::Parser::<L>::default());
    let plan = Plan {
        seed: options.seed,
        count: BROKEN_FILES,
        errors: 1,
        mutations: Mutation::EDITS,
        max_tokens: usize::MAX,
    };
    let sample = Sample::new(&originals, &plan, |text| Outline::of(&parser.parse(text)));
    let pairs = sample.mutants.iter().map(|mutant| (mutant.text(), mutant.original.to_owned()));
    let (texts, mended): (Vec<_>, Vec<_>) =
        pairs.filter(|(text, _)| !parser.parse(text).errors().is_empty()).unzip();

    let case = &format!("{language}, one error a file");
    let times = compare(case, language, &texts, options, report);
    let valid = timing::race(&mut [Peggen.parser(language)], &mended, options.rounds);
    let [ours, valid] = [&times, &valid[0]].map(|times| Figure::Seconds(times.iter().sum()));
    report.compare(case, ours, ("without the errors", valid));
    let slow = Figure::Seconds(timing::percentile(times, 99));
    report.state(&format!("{case}, 99th percentile"), slow);
    Ok(())
}

/// Gives peggen's time on each text.
fn compare(
    case: &str,
    language: Language,
    texts: &[String],
    options: &Options,
    report: &mut Report,
) -> Vec<f64> {
    let peers = if options.alone { &[] } else { language.peers() };
    let contenders: Vec<_> = [Peggen].into_iter().chain(peers.iter().copied()).collect();
    let mut parsers: Vec<_> = contenders.iter().map(|each| each.parser(language)).collect();
    let mut times = timing::race(&mut parsers, texts, options.rounds);
    let size = bytes(texts) as f64;
    let speeds: Vec<_> = times.iter().map(|times| size / times.iter().sum::<f64>()).collect();

    let ours = Figure::BytesPerSecond(speeds[0]);
    if peers.is_empty() {
        report.state(case, ours);
    }
    for (peer, &speed) in peers.iter().zip(&speeds[1..]) {
        report.compare(case, ours, (peer, Figure::BytesPerSecond(speed)));
    }
    let files = if texts.len() > 1 { format!("{} files, ", texts.len()) } else { String::new() };
    let title = format!("{case} ({files}{})", Figure::Bytes(size));
    report.panels.push(Panel { title, speeds: contenders.into_iter().zip(speeds).collect() });
    times.swap_remove(0)
}
