//! A program in a real pseudo-terminal, for the tests and the benchmarks. Every wait has a deadline.

use std::{
    io::{Read, Write},
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::{Duration, Instant},
};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize, native_pty_system};

/// Only so that a failure does not hang.
const PATIENCE: Duration = Duration::from_mins(2);
const NAP: Duration = Duration::from_millis(2);

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    pub master: Box<dyn MasterPty>,
    pub parser: vt100::Parser,
    keys: Sender<String>,
    output: Receiver<Vec<u8>>,
    received: Vec<u8>,
}

impl Pty {
    pub fn start(mut command: CommandBuilder, columns: u16, rows: u16) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize { rows, cols: columns, ..PtySize::default() })
            .unwrap();
        command.cwd(std::env::current_dir().unwrap());
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) =
            (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                drop(sender.send(buffer[..count].to_vec()));
            }
        });
        // A program that reads no keys would block their writer.
        let mut writer = pair.master.take_writer().unwrap();
        let (keys, typed) = mpsc::channel::<String>();
        thread::spawn(move || typed.iter().try_for_each(|keys| writer.write_all(keys.as_bytes())));
        Self {
            child,
            master: pair.master,
            parser: vt100::Parser::new(rows.try_into().unwrap(), columns.try_into().unwrap(), 0),
            keys,
            output,
            received: Vec::new(),
        }
    }

    pub fn press(&mut self, keys: &str) {
        self.keys.send(keys.to_owned()).unwrap();
    }

    pub fn wait_until(&mut self, is_ready: impl Fn(&vt100::Screen) -> bool) {
        let deadline = Instant::now() + PATIENCE;
        while !is_ready(self.parser.screen()) {
            self.check(deadline);
            self.wait_for_output();
        }
    }

    pub fn wait_for_output(&mut self) {
        let bytes = self.output.recv_timeout(PATIENCE).unwrap_or_else(|_| self.give_up());
        self.process(&bytes);
    }

    #[allow(dead_code, reason = "only the benchmarks wait for a time")]
    pub fn wait_for_quiet(&mut self, silence: Duration) {
        let deadline = Instant::now() + PATIENCE;
        while let Ok(bytes) = self.output.recv_timeout(silence) {
            self.check(deadline);
            self.process(&bytes);
        }
    }

    /// For what does not show on the screen, and gives no event, such as a new file.
    pub fn poll<T>(&mut self, mut look: impl FnMut(&mut Self) -> Option<T>) -> T {
        let deadline = Instant::now() + PATIENCE;
        loop {
            if let Some(found) = look(self) {
                return found;
            }
            self.check(deadline);
            self.take_output();
            thread::sleep(NAP);
        }
    }

    pub fn wait_for_exit(&mut self) -> ExitStatus {
        let (is_waiting, wait) = mpsc::channel::<()>();
        let mut killer = self.child.clone_killer();
        let deadline = thread::spawn(move || {
            let is_late = wait.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout);
            if is_late {
                drop(killer.kill());
            }
            is_late
        });
        let status = self.child.wait().unwrap();
        drop(is_waiting);
        self.take_output();
        if deadline.join().unwrap() {
            self.give_up();
        }
        status
    }

    /// Puts on the screen what has arrived so far.
    fn take_output(&mut self) {
        while let Ok(bytes) = self.output.try_recv() {
            self.process(&bytes);
        }
    }

    fn process(&mut self, bytes: &[u8]) {
        self.parser.process(bytes);
        self.received.extend(bytes);
    }

    /// All that has been put on the screen, with its control codes.
    #[allow(dead_code, reason = "only the tests look at the codes")]
    pub fn received(&self) -> String {
        String::from_utf8_lossy(&self.received).into_owned()
    }

    fn check(&self, deadline: Instant) {
        if Instant::now() > deadline {
            self.give_up();
        }
    }

    fn give_up(&self) -> ! {
        panic!("waited in vain at this screen:\n{}", self.parser.screen().contents())
    }

    pub fn wait_for(&mut self, text: &str) {
        self.wait_until(|screen| screen.contents().contains(text));
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if matches!(self.child.try_wait(), Ok(None)) {
            drop(self.child.kill());
        }
    }
}
