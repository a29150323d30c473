//! A server on loopback that answers as a test tells it to, byte for byte.
#![allow(dead_code, reason = "each suite uses a part of it")]

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};
use std::thread;

#[derive(Clone, Debug)]
pub struct Received {
    /// How many came before it.
    pub number: usize,
    /// Such as `POST /?out=xml`.
    pub target: String,
    /// With names in lower case.
    pub headers: Vec<(String, String)>,
    pub body: Vec<u8>,
}

impl Received {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    fn read(connection: impl Read) -> io::Result<Self> {
        let mut reader = BufReader::new(connection);
        let lines = reader.by_ref().lines().take_while(|line| !matches!(line.as_deref(), Ok("")));
        let lines = lines.collect::<io::Result<Vec<_>>>()?;
        let (first, rest) = lines.split_first().ok_or(io::ErrorKind::UnexpectedEof)?;
        let headers = rest.iter().filter_map(|line| line.split_once(": "));
        let headers =
            headers.map(|(name, value)| (name.to_lowercase(), value.to_owned())).collect();
        let target = first.trim_end_matches(" HTTP/1.1").to_owned();
        let mut received = Self { number: 0, target, headers, body: Vec::new() };
        let length = received.header("content-length").map_or(0, |text| text.parse().unwrap());
        reader.take(length).read_to_end(&mut received.body)?;
        Ok(received)
    }
}

pub struct StandIn {
    pub address: SocketAddr,
    received: Arc<Mutex<Vec<Received>>>,
}

impl StandIn {
    pub fn replying(reply: impl Into<Vec<u8>>) -> Self {
        let reply = reply.into();
        Self::start(move |_, out| out.write_all(&reply))
    }

    /// The connection is closed when `answer` returns.
    pub fn start(
        answer: impl Fn(&Received, &mut dyn Write) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self::behind(|socket| socket, answer)
    }

    /// With a layer such as TLS on each connection.
    pub fn behind<C: Read + Write + Send + 'static>(
        layer: impl Fn(TcpStream) -> C + Send + 'static,
        answer: impl Fn(&Received, &mut dyn Write) -> io::Result<()> + Send + Sync + 'static,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let stand_in = Self { address: listener.local_addr().unwrap(), received: Arc::default() };
        let shared = Arc::new((answer, Arc::clone(&stand_in.received)));
        thread::spawn(move || {
            for mut connection in listener.incoming().flatten().map(layer) {
                let shared = Arc::clone(&shared);
                thread::spawn(move || {
                    let (answer, all) = &*shared;
                    let request = Received::read(&mut connection)?;
                    let mut all = all.lock().unwrap();
                    let request = Received { number: all.len(), ..request };
                    all.push(request.clone());
                    drop(all);
                    answer(&request, &mut connection).and_then(|()| connection.flush())
                });
            }
        });
        stand_in
    }

    pub fn url(&self, path: &str) -> String {
        format!("http://{}{path}", self.address)
    }

    pub fn received(&self) -> Vec<Received> {
        self.received.lock().unwrap().clone()
    }
}

/// `head` is the status, and any further lines of headers.
pub fn reply(head: &str, body: &str) -> String {
    let head = head.replace('\n', "\r\n");
    format!("HTTP/1.1 {head}\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

pub fn nu_reply(messages: &str) -> String {
    let body = format!("<messages xmlns='http://n.validator.nu/messages/'>{messages}</messages>");
    reply("200 OK\nContent-Type: application/xml", &body)
}

/// One error, at the `<body>` of `valid.html`, which the built-in engine would not report.
pub const OBJECTION: &str = "<error last-line='4' first-column='1' last-column='6'>\
    <message>The stand-in objects to <code>body</code>.</message></error>";

/// Holds the connection open, and says nothing.
pub fn never() -> ! {
    loop {
        thread::park();
    }
}
