//! `<meta>`, `<link>`, `<base>`, `<title>` and `<style>`, and the page's encoding.

mod base;
mod encoding;
mod link;
mod meta;
mod meta_content;
mod placement;
mod title;

family!(Metadata {
    placement: placement::Placement,
    meta: meta::Meta,
    meta_content: meta_content::MetaContent,
    encoding: encoding::Encoding,
    link: link::Link,
    base: base::Base,
    title: title::Title,
});
