//! One kept-alive connection, with so little work of its own that the time is the server's.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

pub struct Client {
    host: String,
    prefix: String,
    connection: BufReader<TcpStream>,
}

pub struct Answer {
    /// From the request's first byte to the body's last.
    pub latency: Duration,
    pub verdict: Option<String>,
}

impl Client {
    pub fn new(url: &str) -> io::Result<Self> {
        let rest = url.trim_start_matches("http://");
        let (host, prefix) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        Ok(Self { host: host.into(), prefix: prefix.into(), connection: connect(host)? })
    }

    pub fn get(&mut self, path: &str) -> io::Result<Answer> {
        let request = format!("GET {}{path} HTTP/1.1\r\nHost: {}\r\n\r\n", self.prefix, self.host);
        let start = Instant::now();
        self.connection.get_mut().write_all(request.as_bytes())?;
        let mut head = vec![self.line()?];
        if !head[0].starts_with("http/1.1 200") {
            return Err(io::Error::other(format!("{path} got `{}`", head[0])));
        }
        while let line = self.line()?
            && !line.is_empty()
        {
            head.push(line);
        }
        let header = |name: &str| head.iter().find_map(|line| line.strip_prefix(name));
        match header("content-length: ") {
            Some(length) => self.skip(length.parse().map_err(io::Error::other)?)?,
            None => self.skip_chunks()?,
        }
        let latency = start.elapsed();
        if header("connection: close").is_some() {
            self.connection = connect(&self.host)?;
        }
        Ok(Answer { latency, verdict: header("html-validator-status: ").map(String::from) })
    }

    fn line(&mut self) -> io::Result<String> {
        let mut line = String::new();
        self.connection.read_line(&mut line)?;
        Ok(line.trim_end().to_ascii_lowercase())
    }

    fn skip_chunks(&mut self) -> io::Result<()> {
        loop {
            let length = u64::from_str_radix(&self.line()?, 16).map_err(io::Error::other)?;
            self.skip(length + 2)?;
            if length == 0 {
                return Ok(());
            }
        }
    }

    fn skip(&mut self, length: u64) -> io::Result<()> {
        let skipped = io::copy(&mut (&mut self.connection).take(length), &mut io::sink())?;
        if skipped == length { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }
}

fn connect(host: &str) -> io::Result<BufReader<TcpStream>> {
    let stream = TcpStream::connect(host)?;
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(Duration::from_secs(30)))?;
    Ok(BufReader::with_capacity(256 * 1024, stream))
}
