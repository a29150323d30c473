//! One HTTP exchange over awc, with a bound on the size of the reply. The caller bounds its time.

use std::cell::OnceCell;
use std::convert::Infallible;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use awc::body::SizedStream;
use awc::error::{ConnectError, SendRequestError};
use awc::http::header::{ACCEPT_ENCODING, AUTHORIZATION, CONTENT_TYPE, HeaderMap, USER_AGENT};
use awc::http::{Method, StatusCode, Version};
use awc::{ClientRequest, Connector};
use bytes::Bytes;
use futures_util::{StreamExt, stream};
use rustls::{ClientConfig, RootCertStore};

use super::Address;

const AGENT: &str = concat!("html-validator/", env!("CARGO_PKG_VERSION"));

/// In place of awc's own limits on connecting, which would cut a longer timeout short.
const NO_LIMIT: Duration = Duration::from_secs(24 * 60 * 60);

/// The body of a POST. It is in pieces, so that the page is not copied.
pub(super) struct Upload {
    pub content_type: String,
    pub pieces: Vec<Bytes>,
}

pub(super) struct Reply {
    pub status: StatusCode,
    pub headers: HeaderMap,
    /// The head of a reply has its meaning even when the body fails.
    pub body: Result<Vec<u8>, Trouble>,
}

impl Reply {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok().map(str::trim)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Trouble {
    Connection(String),
    Truncated,
    TooLarge { limit: usize },
}

impl fmt::Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Connection(why) => write!(f, "the connection failed: {why}"),
            Self::Truncated => f.write_str("the reply is truncated"),
            Self::TooLarge { limit } => write!(f, "the reply is larger than {limit} bytes"),
        }
    }
}

/// The trusted roots are read only when an `https` URL needs them.
#[derive(Default)]
pub(super) struct Client {
    plain: OnceCell<awc::Client>,
    secure: OnceCell<awc::Client>,
}

impl Client {
    /// A POST where there is an upload, and otherwise a GET. Redirects are not followed.
    pub async fn exchange(
        &self,
        address: &Address,
        upload: Option<&Upload>,
        limit: usize,
    ) -> Result<Reply, Trouble> {
        let sent = match upload {
            None => self.request(Method::GET, address).send(),
            Some(Upload { content_type, pieces }) => {
                let length = pieces.iter().map(|piece| piece.len() as u64).sum();
                let pieces = stream::iter(pieces.clone()).map(Ok::<_, Infallible>);
                self.request(Method::POST, address)
                    .insert_header((CONTENT_TYPE, content_type.as_str()))
                    .send_body(SizedStream::new(length, pieces))
            }
        };
        let mut response = sent.await.map_err(|error| Trouble::Connection(describe(&error)))?;
        let mut body = Vec::new();
        let body = loop {
            match response.next().await {
                None => break Ok(body),
                Some(Err(_)) => break Err(Trouble::Truncated),
                Some(Ok(chunk)) if chunk.len() > limit - body.len() => {
                    break Err(Trouble::TooLarge { limit });
                }
                Some(Ok(chunk)) => body.extend_from_slice(&chunk),
            }
        };
        Ok(Reply { status: response.status(), headers: response.headers().clone(), body })
    }

    fn request(&self, method: Method, address: &Address) -> ClientRequest {
        let client = if address.url.scheme() == "https" {
            self.secure.get_or_init(|| client(Some(tls())))
        } else {
            self.plain.get_or_init(|| client(None))
        };
        // A kept connection may be closed just as we use it, which would fail a good service.
        let request = client.request(method, address.url.as_str()).force_close();
        // awc would inflate a reply before we can bound it.
        let request = request.no_decompress().insert_header((ACCEPT_ENCODING, "identity"));
        match &address.credentials {
            Some(credentials) => request.insert_header((AUTHORIZATION, credentials.as_str())),
            None => request,
        }
    }
}

fn client(tls: Option<ClientConfig>) -> awc::Client {
    let mut connector = Connector::new().timeout(NO_LIMIT).handshake_timeout(NO_LIMIT);
    if let Some(config) = tls {
        connector = connector.rustls_0_23(Arc::new(config));
    }
    awc::Client::builder()
        .connector(connector)
        .max_http_version(Version::HTTP_11)
        .disable_timeout()
        .disable_redirects()
        .add_default_header((USER_AGENT, AGENT))
        .finish()
}

/// The provider is named here, so that the process's default is neither needed nor set.
#[allow(deprecated, reason = "ring lacks post-quantum key exchange, but is quick to build")]
fn tls() -> ClientConfig {
    let mut roots = RootCertStore::empty();
    roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
    ClientConfig::builder_with_provider(Arc::new(rustls::crypto::ring::default_provider()))
        .with_safe_default_protocol_versions()
        .expect("ring supports the default versions of TLS")
        .with_root_certificates(roots)
        .with_no_client_auth()
}

fn describe(error: &SendRequestError) -> String {
    match error {
        SendRequestError::Connect(ConnectError::Disconnected) => "closed without a reply".into(),
        SendRequestError::Connect(cause) => cause.to_string(),
        SendRequestError::Response(cause) => format!("the reply is not HTTP ({cause})"),
        other => other.to_string(),
    }
}
