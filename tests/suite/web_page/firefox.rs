//! Headless Firefox, driven by its Marionette protocol on the loopback interface.

use std::{
    env, fs,
    io::{BufRead, BufReader, Read, Write},
    net::{Ipv4Addr, TcpStream},
    path::Path,
    process::{Child, Command, Stdio},
    thread,
    time::Duration,
};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::browser::Browser;

/// Firefox picks a free port, and stays off the network.
const PREFERENCES: &str = r#"
user_pref("marionette.port", 0);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.trr.mode", 5);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
"#;

pub struct Firefox {
    connection: BufReader<TcpStream>,
    _process: Process,
    _profile: TempDir,
}

/// A process that ends with the test, even with one that fails.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        drop(self.0.kill());
        drop(self.0.wait());
    }
}

impl Firefox {
    pub fn start() -> Self {
        let profile = tempfile::tempdir().unwrap();
        fs::write(profile.path().join("user.js"), PREFERENCES).unwrap();
        let process = Command::new(env::var_os("FIREFOX").unwrap_or("firefox-esr".into()))
            .args(["--headless", "--marionette", "--no-remote", "--profile"])
            .arg(profile.path())
            .env("HOME", profile.path())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn();
        let process = Process(process.expect("Firefox is missing"));
        let port = (0..1200).find_map(|_| {
            thread::sleep(Duration::from_millis(100));
            fs::read_to_string(profile.path().join("MarionetteActivePort")).ok()?.parse().ok()
        });
        let address = (Ipv4Addr::LOCALHOST, port.expect("Firefox has opened no port"));
        let connection = BufReader::new(TcpStream::connect(address).unwrap());
        let mut firefox = Self { connection, _process: process, _profile: profile };
        assert_eq!(firefox.receive()["applicationType"], "gecko");
        firefox.call("NewSession", &json!({}));
        firefox
    }

    /// A message is its length, a colon and JSON.
    fn receive(&mut self) -> Value {
        let mut length = Vec::new();
        self.connection.read_until(b':', &mut length).unwrap();
        assert_eq!(length.pop(), Some(b':'), "Firefox has ended");
        let length = String::from_utf8(length).unwrap().parse().unwrap();
        serde_json::from_reader(self.connection.by_ref().take(length)).unwrap()
    }

    fn call(&mut self, command: &str, parameters: &Value) -> Value {
        let request = json!([0, 1, format!("WebDriver:{command}"), parameters]).to_string();
        write!(self.connection.get_ref(), "{}:{request}", request.len()).unwrap();
        let mut reply = self.receive();
        assert!(reply[2].is_null(), "{request}: {reply}");
        reply[3]["value"].take()
    }

    fn perform(&mut self, device: &str, actions: &Value) {
        let source = json!({"type": device, "id": device, "actions": actions});
        self.call("PerformActions", &json!({"actions": [source]}));
    }
}

impl Browser for Firefox {
    fn open(&mut self, file: &Path, fragment: &str) {
        for url in ["about:blank".to_owned(), format!("file://{}{fragment}", file.display())] {
            self.call("Navigate", &json!({"url": url}));
        }
    }

    fn evaluate(&mut self, expression: &str) -> Value {
        self.call("ExecuteScript", &json!({"script": format!("return {expression}"), "args": []}))
    }

    fn press(&mut self, key: &str) {
        let code = match key {
            "Tab" => '\u{e004}',
            "End" => '\u{e010}',
            "Home" => '\u{e011}',
            "ArrowLeft" => '\u{e012}',
            "ArrowRight" => '\u{e014}',
            "ArrowDown" => '\u{e015}',
            _ => panic!("no code for {key}"),
        };
        let actions = ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": code}));
        self.perform("key", &json!(actions));
    }

    fn drag(&mut self, from: [i64; 2], to: [i64; 2]) {
        let move_to = |[x, y]: [i64; 2]| json!({"type": "pointerMove", "x": x, "y": y});
        let button = |kind| json!({"type": kind, "button": 0});
        let actions = [move_to(from), button("pointerDown"), move_to(to), button("pointerUp")];
        self.perform("pointer", &json!(actions));
    }
}
