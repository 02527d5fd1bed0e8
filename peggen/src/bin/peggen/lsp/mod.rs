//! `peggen lsp`
//!
//! One thread reads messages; the other answers them in order, so a request always sees the edits
//! before it and there is nothing to cancel.

mod client;
mod completion;
mod diagnostics;
mod file;
mod folding;
mod highlight;
mod selection;
mod server;
mod transport;
mod watch;

use std::io;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::grammar::GrammarArgs;
use crate::outcome::{Failure, Outcome};
use server::Server;
use transport::Reader;
use watch::Watch;

/// How often an idle server looks for a changed grammar.
const POLL: Duration = Duration::from_millis(300);

/// Run a language server for a grammar's language, over standard input and output
///
/// It offers diagnostics, quick fixes, keyword completion, folding, selection ranges and semantic
/// tokens, and reloads the grammar when that changes. The exit status is 0 after the editor's
/// `shutdown` request, and 1 if the session ends without one.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,

    /// Has no effect; some editors pass it
    #[arg(long)]
    stdio: bool,
}

pub fn run(args: &Args) -> Result<Outcome, Failure> {
    let mut watch = Watch::new(&args.grammar.grammar);
    let mut server = Server::new(args.grammar.load()?.parser());

    let (sender, inbox) = mpsc::channel();
    thread::spawn(move || Reader::new(io::stdin().lock()).try_for_each(|each| sender.send(each)));

    while !server.has_exited() {
        let incoming = match inbox.recv_timeout(POLL) {
            Err(RecvTimeoutError::Disconnected) => break,
            incoming => incoming.ok(),
        };
        if server.is_running() && watch.has_changed() {
            server.reload(args.grammar.load());
        }
        if let Some(incoming) = incoming {
            server.receive(incoming);
        }
        match server.take_outbox().try_for_each(|each| transport::write(&mut io::stdout(), &each)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            written => written?,
        }
    }
    Ok(if server.was_shut_down() { Outcome::Clean } else { Outcome::Faults })
}
