/// The systems whose linkers know `-z nodelete`.
const ELF_SYSTEMS: &[&str] =
    &["linux", "android", "freebsd", "netbsd", "openbsd", "dragonfly", "solaris", "illumos"];

fn main() {
    // The JVM unloads the library with its application, but the container's threads live on, and
    // run the library's thread-local destructors when they end.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| ELF_SYSTEMS.contains(&&*system)) {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
