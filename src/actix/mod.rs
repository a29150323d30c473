//! The middleware for Actix Web: `Transform` and `Service`, driving `capture`.

mod body;
pub mod buffering;
mod builder;
mod callback;
mod check;
mod dashboard;
mod http;
mod testing;
mod validate;

use std::future::{Ready, ready};
use std::sync::{Arc, LazyLock};

use actix_service::{Service, Transform, forward_ready};
use actix_web::body::{EitherBody, MessageBody};
use actix_web::dev::{ServiceRequest, ServiceResponse};
pub use builder::Builder;
use callback::Courier;
use futures_util::future::LocalBoxFuture;

use crate::options::{OptionError, Settings};
use crate::site::{LogLevel, LogLine, Site};

/// Middleware that checks every HTML response, and shows the findings on the page.
///
/// ```
/// use actix_web::App;
/// use html_validator::HtmlValidator;
///
/// let app = App::new().wrap(HtmlValidator);
/// ```
///
/// For options, build one value outside the app factory. Its clones share one memory budget and
/// one log.
///
/// ```no_run
/// use actix_web::{App, HttpServer};
/// use html_validator::{HtmlValidator, Mode};
///
/// # async fn serve() -> std::io::Result<()> {
/// let validator = HtmlValidator::builder().mode(Mode::Strict).exclude("/vendor/**").build()?;
/// HttpServer::new(move || App::new().wrap(validator.clone())).bind("127.0.0.1:8080")?.run().await
/// # }
/// ```
///
/// # Order
///
/// The last `wrap` is the outermost. Wrap the validator after middleware that makes pages, such as
/// `ErrorHandlers`. `Compress` works on either side, and costs less when it is wrapped later.
#[derive(Clone, Debug, Default)]
pub struct HtmlValidator {
    /// `None` stands for the defaults, which a constant cannot build.
    site: Option<Arc<Site>>,
    courier: Option<Arc<Courier>>,
}

/// The validator with its default options, and those that the environment sets.
#[expect(non_upper_case_globals, reason = "it lets the type's name stand as a value")]
pub const HtmlValidator: HtmlValidator = HtmlValidator { site: None, courier: None };

/// The app factory runs once for each worker, and all of them are to share one site.
static DEFAULT_SITE: LazyLock<Result<Arc<Site>, OptionError>> = LazyLock::new(|| {
    // Actix lets a middleware fail start-up but not say why, and a logger may be missing.
    Site::new(Settings::default()).inspect_err(|error| eprintln!("html-validator: {error}"))
});

impl HtmlValidator {
    /// Starts a validator with options.
    pub fn builder() -> Builder {
        Builder::default()
    }
}

impl<S, B> Transform<S, ServiceRequest> for HtmlValidator
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>>,
    S::Future: 'static,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse<EitherBody<B>>;
    type Error = S::Error;
    type Transform = ValidatorService<S>;
    type InitError = ();
    type Future = Ready<Result<Self::Transform, ()>>;

    fn new_transform(&self, service: S) -> Self::Future {
        let site = self.site.clone().map_or_else(|| DEFAULT_SITE.clone(), Ok);
        let site = site.map_err(|error| log::error!(target: LOG_TARGET, "{error}"));
        let (site, _courier) =
            (site.inspect(|site| dashboard::announce(site)), self.courier.clone());
        ready(site.map(|site| ValidatorService { service, site, _courier }))
    }
}

/// What [`HtmlValidator`](struct@HtmlValidator) wraps a service in.
pub struct ValidatorService<S> {
    service: S,
    site: Arc<Site>,
    /// Keeps the callback's thread running.
    _courier: Option<Arc<Courier>>,
}

impl<S, B> Service<ServiceRequest> for ValidatorService<S>
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>>,
    S::Future: 'static,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse<EitherBody<B>>;
    type Error = S::Error;
    type Future = LocalBoxFuture<'static, Result<Self::Response, S::Error>>;

    forward_ready!(service);

    fn call(&self, request: ServiceRequest) -> Self::Future {
        if let Some(resource) = dashboard::resource(&self.site, &request) {
            let response = dashboard::respond(Arc::clone(&self.site), resource, request);
            return Box::pin(async move { Ok(response.await.map_into_right_body()) });
        }
        // The request is read back from the response: a clone alive now would make routing panic.
        let response = self.service.call(request);
        let site = Arc::clone(&self.site);
        Box::pin(async move {
            let response = response.await?;
            Ok(match validate::begin(&site, &response) {
                None => response.map_into_left_body(),
                // Boxed, so that a response that is no page does not pay for the larger future.
                Some(capture) => Box::pin(validate::hold(site, capture, response)).await,
            })
        })
    }
}

const LOG_TARGET: &str = "html_validator";

fn emit(LogLine { level, text }: LogLine) {
    let level = match level {
        LogLevel::Debug => log::Level::Debug,
        LogLevel::Info => log::Level::Info,
        LogLevel::Warn => log::Level::Warn,
        LogLevel::Error => log::Level::Error,
    };
    log::log!(target: LOG_TARGET, level, "{text}");
}
