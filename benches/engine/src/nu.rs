//! The Nu Html Checker at its best: a running service, without language detection.

use std::io::{Read, Write};
use std::net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::Duration;

use crate::Result;

pub struct Service {
    process: Child,
    address: SocketAddr,
}

impl Service {
    pub fn start(jar: &Path) -> Result<Self> {
        let address = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?.local_addr()?;
        let process = Command::new("java")
            .args(["-Xss8m", "-Dnu.validator.servlet.bind-address=127.0.0.1"])
            .arg("-Dnu.validator.checker.enableLangDetection=0")
            .arg("-Dnu.validator.messages.limit=1000000")
            .arg("-Dnu.validator.servlet.max-file-size=100000000")
            .arg("-cp")
            .arg(jar)
            .args(["nu.validator.servlet.Main", &address.port().to_string()])
            // It ends when its input does.
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| format!("cannot run java: {error}"))?;
        let service = Self { process, address };
        for _ in 0..300 {
            if TcpStream::connect(address).is_ok() {
                return Ok(service);
            }
            thread::sleep(Duration::from_millis(200));
        }
        Err(format!("the checker in {} did not start within a minute", jar.display()).into())
    }

    pub fn check(&self, page: &[u8]) -> Result<()> {
        let mut stream = TcpStream::connect(self.address)?;
        stream.set_nodelay(true)?;
        let head = format!(
            "POST /?out=json HTTP/1.0\r\nHost: {}\r\nUser-Agent: engine-bench\r\n\
             Content-Type: text/html; charset=utf-8\r\nContent-Length: {}\r\n\r\n",
            self.address,
            page.len()
        );
        // It may answer and hang up before it has read all of a page that it gives up on.
        let sent = stream.write_all(&[head.as_bytes(), page].concat());
        let mut reply = Vec::new();
        let received = stream.read_to_end(&mut reply);
        match reply.split(|&byte| byte == b' ').nth(1) {
            Some(b"200") => Ok(()),
            Some(status) => Err(format!("the checker answered {}", status.escape_ascii()).into()),
            None => Err(format!("the checker did not answer: {:?}", sent.and(received)).into()),
        }
    }
}

impl Drop for Service {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
