//! The start-up that both examples share.

use std::net::TcpListener;
use std::{env, io};

/// Starts the log, listens on loopback, and prints the URL to open.
///
/// The port is that of the variable `PORT`. Without it, it is 8080, or any other if that is taken.
pub fn listen() -> io::Result<TcpListener> {
    env_logger::init_from_env(env_logger::Env::new().default_filter_or("info,actix_server=warn"));
    let listener = match env::var("PORT") {
        Ok(port) => TcpListener::bind(format!("127.0.0.1:{port}"))?,
        Err(_) => {
            TcpListener::bind("127.0.0.1:8080").or_else(|_| TcpListener::bind("127.0.0.1:0"))?
        }
    };
    println!("Open http://{}/", listener.local_addr()?);
    Ok(listener)
}
