//! A sheet as one web page without scripts, which prints on A4.

use std::io::{self, Write};

use itertools::Itertools;
// A text node is written with its markup escaped, which serves HTML as well.
use svg::node::Text;

use super::document::{Block, Document, Entry, Table, picture_scale};
use crate::export;

const STYLE: &str = "@page { size: A4; margin: 15mm 18mm }
body { max-width: 174mm; margin: auto; font: 9.5pt/1.25 Helvetica, Arial, sans-serif;
  color: black; background: white; overflow-wrap: break-word }
@media screen { body { padding: 1em } section { overflow-x: auto } }
@media screen and (max-width: 174mm) { th, td { white-space: nowrap } }
h1 { font-size: 15pt; margin: 0 0 2mm }
h2 { font-size: 11pt; margin: 4mm 0 1.5mm; break-after: avoid }
p { margin: 0 0 1.2mm; break-inside: avoid }
figure { margin: auto; max-width: 100% }
svg { display: block; width: 100%; height: auto }
section { break-inside: avoid }
table { width: 100%; border-collapse: collapse; margin-bottom: 2mm; font-size: 9pt }
th, td { border: 1px solid #666; padding: 0.3mm 1mm; text-align: left }
th { font-size: 8pt }
.writing td { height: 6mm }
.shaded { background: #ddd; print-color-adjust: exact }
.reasons { font-size: 8.5pt }
pre { margin: 0; font-size: 9pt; white-space: pre-wrap }";

pub fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    let title = Text::new(&document.title);
    writeln!(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">")?;
    writeln!(out, r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#)?;
    writeln!(out, "<title>{title}</title>\n<style>\n{STYLE}\n</style>\n<h1>{title}</h1>")?;
    for block in &document.blocks {
        match block {
            Block::Paragraph(text) => writeln!(out, "<p>{}</p>", Text::new(text)),
            Block::Picture(slides) => {
                let width = slides.size().x * picture_scale(slides);
                writeln!(out, r#"<figure style="width: {width:.0}pt">"#)?;
                export::svg::write(out, &slides.game_page())?;
                writeln!(out, "</figure>")
            }
            Block::Table(table) => write_table(out, table),
            Block::Definitions(heading, entries) => {
                writeln!(out, "<h2>{}</h2>\n{}", Text::new(*heading), paragraphs(entries))
            }
            Block::Reasons(entries) => {
                writeln!(out, "<div class=\"reasons\">\n{}\n</div>", paragraphs(entries))
            }
            Block::Code(heading, text) => {
                let (heading, text) = (Text::new(heading), Text::new(text));
                writeln!(out, "<section><h2>{heading}</h2>\n<pre>{text}</pre></section>")
            }
        }?;
    }
    writeln!(out, "</html>")
}

/// A paragraph for each entry, which starts with its term in bold.
fn paragraphs(entries: &[Entry]) -> String {
    let paragraph =
        |(term, text): &Entry| format!("<p><b>{}.</b> {}</p>", Text::new(term), Text::new(text));
    entries.iter().map(paragraph).join("\n")
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let class = if table.is_for_writing { r#" class="writing""# } else { "" };
    write!(out, "<section><h2>{}</h2>\n<table{class}>\n<tr>", Text::new(&table.heading))?;
    for (column, share) in table.columns.iter().zip(table.shares()) {
        let (percent, title) = (100.0 * share, Text::new(&column.title));
        write!(out, r#"<th style="width: {percent:.1}%">{title}</th>"#)?;
    }
    writeln!(out, "</tr>")?;
    let cell = |cell: Option<&str>| match cell {
        Some(text) => format!("<td>{}</td>", Text::new(text)),
        None => r#"<td class="shaded"></td>"#.to_owned(),
    };
    for row in table.rows() {
        writeln!(out, "<tr>{}</tr>", row.map(cell).join(""))?;
    }
    writeln!(out, "</table></section>")
}
