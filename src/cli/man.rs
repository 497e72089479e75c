//! `symstrat man`

use clap::CommandFactory;
use clap_mangen::Man;

use super::{Arguments, output::print};

/// Prints one page, with a section for each command, from clap's definitions.
pub fn run() -> anyhow::Result<()> {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    print(|out| {
        let page = Man::new(program.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        page.render_synopsis_section(out)?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        page.render_extra_section(out)?;
        for command in program.get_subcommands() {
            let page = Man::new(command.clone());
            let mut sections = Vec::new();
            page.render_description_section(&mut sections)?;
            page.render_synopsis_section(&mut sections)?;
            page.render_options_section(&mut sections)?;
            writeln!(out, ".SH SYMSTRAT {}", command.get_name().to_uppercase())?;
            out.write_all(String::from_utf8_lossy(&sections).replace(".SH ", ".SS ").as_bytes())?;
        }
        page.render_version_section(out)
    })
}
