use super::Answer;
#[derive(clap::Args)]
pub struct Arguments {}
pub fn run(_: &Arguments) -> anyhow::Result<Answer> {
    Ok(Answer::Yes)
}
