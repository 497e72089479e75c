//! A sheet as a LaTeX document on A4, with the game in TikZ.

use std::io::{self, Write};

use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;

use super::document::{Block, Column, Document, Entry, Table, picture_scale};
use crate::export::tikz::{self, escaped};

const PACKAGES: &str = r"\documentclass[a4paper]{article}
\usepackage[hmargin=18mm, top=15mm, bottom=20mm, footskip=9mm]{geometry}
\usepackage{tikz, array, colortbl}";
const SETTINGS: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\tabcolsep}{3pt}
\raggedright
\newcommand{\maybreak}{\penalty5000\relax}
\tikzset{game/.append style={move/.style={->, thick, black!75}}}
\newcommand{\heading}[1]{\par\addvspace{8pt}\textbf{\large #1}\par\nopagebreak}
% \reserve{column}{share}{words}: a column is as wide as its widest word, and the spare room goes to
% the columns that are still below their share of the line.
\newdimen\widest \newdimen\lacking \newdimen\allLacking \newdimen\spare
\newcommand{\reserve}[3]{\settowidth{\widest}{\shortstack{#3}}%
  \lacking=\dimexpr#2\linewidth-7pt-\widest\relax \ifdim\lacking<0pt \lacking=0pt \fi
  \advance\allLacking\lacking
  \advance\spare-\dimexpr\widest+7pt\relax \ifdim\spare<0pt \spare=0pt \fi
  \expandafter\edef\csname column#1\endcsname{\dimexpr\the\widest+\the\lacking*\spare/\allLacking\relax}}
\newcolumntype{C}[1]{>{\raggedright\arraybackslash}p{\csname column#1\endcsname}}
\newcommand{\withinLine}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}";
/// Outside a table, a word with more letters than this may be broken anywhere to fit its line.
const LONGEST_WORD: usize = 16;

pub fn write(out: &mut dyn Write, document: &Document) -> io::Result<()> {
    writeln!(out, "{PACKAGES}\n{}\n{SETTINGS}\n\\begin{{document}}", tikz::PREAMBLE)?;
    writeln!(out, "{{\\Large\\bfseries {}\\par}}\n", breakable(&document.title))?;
    for block in &document.blocks {
        match block {
            Block::Paragraph(text) => writeln!(out, "{}", breakable(text)),
            Block::Picture(slides) => {
                writeln!(out, r"\centerline{{\scalebox{{{:.3}}}{{%", picture_scale(slides))?;
                tikz::write(out, &slides.game_page())?;
                writeln!(out, "}}}}")
            }
            Block::Table(table) => write_table(out, table),
            Block::Definitions(heading, entries) => {
                writeln!(out, "\\heading{{{}}}\n{}", escaped(heading), paragraphs(entries))
            }
            Block::Reasons(entries) => writeln!(out, "{{\\small\n{}}}", paragraphs(entries)),
            Block::Code(heading, text) => {
                let lines = text.lines().map(|line| format!("{}\\par", breakable(line))).join("\n");
                // After `\filbreak`, what does not fit on this page goes to the next as a whole.
                writeln!(out, r"\filbreak\heading{{{}}}", escaped(heading))?;
                writeln!(out, "{{\\small\\ttfamily\\parskip=0pt\n{lines}}}")
            }
        }?;
        writeln!(out)?;
    }
    writeln!(out, "{}", tikz::CLOSING)
}

/// Escapes text, and lets a line end inside a long word, such as a user's name for a vertex.
fn breakable(text: &str) -> String {
    let word = |word: &str| {
        if word.graphemes(true).count() > LONGEST_WORD {
            word.graphemes(true).map(escaped).join(r"\maybreak{}")
        } else {
            escaped(word)
        }
    };
    text.split(' ').map(word).join(" ")
}

/// A paragraph for each entry, which starts with its term in bold.
fn paragraphs(entries: &[Entry]) -> String {
    let paragraph = |(term, text): &Entry| {
        format!("\\textbf{{\\boldmath {}.}} {}\\par", escaped(term), breakable(text))
    };
    entries.iter().map(paragraph).join("\n")
}

fn write_table(out: &mut dyn Write, table: &Table) -> io::Result<()> {
    let stretch = if table.is_for_writing { 1.7 } else { 1.15 };
    let heading = escaped(&table.heading);
    writeln!(out, r"\medskip\begin{{minipage}}{{\linewidth}}\heading{{{heading}}}\smallskip")?;
    writeln!(out, r"\small\renewcommand{{\arraystretch}}{{{stretch}}}")?;
    write!(out, r"\hyphenpenalty=10000 \exhyphenpenalty=10000 ")?;
    writeln!(out, r"\spare=\linewidth \allLacking=1sp")?;
    for (place, (column, share)) in table.columns.iter().zip(table.shares()).enumerate() {
        writeln!(out, r"\reserve{{{place}}}{{{share:.3}}}{{{}}}%", stacked_words(column))?;
    }
    let widths = (0..table.columns.len()).map(|place| format!("C{{{place}}}|")).join("");
    writeln!(out, r"\withinLine{{\begin{{tabular}}{{|{widths}}}\hline")?;
    let titles = table.columns.iter().map(|column| escaped(&column.title)).join(" & ");
    writeln!(out, r"{titles} \\\hline\hline")?;
    let cell = |cell: Option<&str>| cell.map_or(r"\cellcolor{black!15}".to_owned(), escaped);
    for row in table.rows() {
        writeln!(out, r"{} \\\hline", row.map(cell).join(" & "))?;
    }
    writeln!(out, r"\end{{tabular}}}}\end{{minipage}}\smallskip")
}

/// The words of a column, one above the other, for TeX to measure.
fn stacked_words(column: &Column) -> String {
    let texts = column.cells.iter().flatten().chain([&column.title]);
    let words = texts.flat_map(|text| text.split_whitespace()).unique();
    words.map(|word| format!("{{{}}}", escaped(word))).join(r"\\")
}
