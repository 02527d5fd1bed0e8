//! The bar chart of speeds, as SVG.

use std::fmt::{self, Write};

use crate::contender::Contender;
use crate::report::Figure;

const WIDTH: usize = 720;
const MARGIN: usize = 16;
const LINE: usize = 22;
const BARS_START: usize = 112;
const LONGEST_BAR: f64 = 500.0;

/// One input, and each contender's bytes a second on it.
pub struct Panel {
    pub title: String,
    pub speeds: Vec<(Contender, f64)>,
}

/// All bars have one scale.
pub fn draw(panels: &[Panel]) -> Result<String, fmt::Error> {
    let speeds = panels.iter().flat_map(|panel| &panel.speeds);
    let fastest = speeds.map(|&(_, speed)| speed).fold(0.0, f64::max);
    let (mut body, mut y) = (String::new(), MARGIN);
    for Panel { title, speeds } in panels {
        writeln!(body, r#"<text x="{MARGIN}" y="{}" font-weight="bold">{title}</text>"#, y + 13)?;
        let mut speeds = speeds.clone();
        speeds.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        for (contender, speed) in speeds {
            y += LINE;
            let color = if contender == Contender::Peggen { "#d9480f" } else { "#9aa5b1" };
            let length = (LONGEST_BAR * speed / fastest).ceil() as usize;
            let (left, right, baseline) = (BARS_START - 8, BARS_START + length + 6, y + 13);
            let figure = Figure::BytesPerSecond(speed);
            writeln!(
                body,
                r#"<text x="{left}" y="{baseline}" text-anchor="end">{contender}</text>"#
            )?;
            writeln!(
                body,
                r#"<rect x="{BARS_START}" y="{y}" width="{length}" height="17" fill="{color}"/>"#
            )?;
            writeln!(body, r#"<text x="{right}" y="{baseline}">{figure}</text>"#)?;
        }
        y += LINE + MARGIN;
    }
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" viewBox="0 0 {WIDTH} {y}" role="img">
<title>Parsing speed, with the whole tree built</title>
<rect width="{WIDTH}" height="{y}" fill="#fff"/>
<g font-family="sans-serif" font-size="13" fill="#1f2933">
{body}</g>
</svg>
"##
    ))
}
