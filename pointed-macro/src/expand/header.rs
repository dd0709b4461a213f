//! What the user's attributes mean for the generated items.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::request::{Attribute, Header, Variant};

/// The attributes that have one of `names`.
pub(super) fn named<'a>(attributes: &'a [Attribute], names: &'a [&str]) -> impl Iterator<Item = &'a Attribute> {
    attributes.iter().filter(|attribute| names.iter().any(|name| attribute.is(name)))
}

impl Header {
    /// The attributes that each item beside the user's own needs.
    pub(super) fn companions(&self, variants: &[Variant]) -> TokenStream {
        let conditions = named(&self.attributes, &["cfg"]);
        let mut all = variants.iter().map(|variant| &variant.attributes).chain([&self.attributes]);
        let deprecated = all.any(|attributes| named(attributes, &["deprecated"]).next().is_some());
        let allow = deprecated.then(|| quote!(#[allow(deprecated)]));
        quote!(#(#conditions)* #allow)
    }

    pub(super) fn fields_name(&self) -> Ident {
        format_ident!("{}Fields", self.name, span = proc_macro2::Span::call_site())
    }

    /// The user's struct, which is `Clone`, `Copy` and `Debug` whether they derive those or not.
    pub(super) fn unit_struct(&self, docs: &TokenStream) -> TokenStream {
        let Self { attributes, visibility, name } = self;
        let traits = [
            ("Clone", quote!(::core::clone::Clone)),
            ("Copy", quote!(::core::marker::Copy)),
            ("Debug", quote!(::core::fmt::Debug)),
        ];
        let derives = traits.map(|(name, path)| {
            let own = named(attributes, &["derive"]).filter(|derive| derive.mentions(name)).map(Attribute::condition);
            quote!(#[cfg_attr(not(any(#(#own),*)), derive(#path))])
        });
        // A struct is a value too, and one that replaces a `static` keeps that name.
        let like_a_static = !name.to_string().contains(char::is_lowercase) && name.to_string().contains('_');
        let allow = like_a_static.then(|| quote!(#[allow(non_camel_case_types)]));
        quote!(#allow #(#attributes)* #docs #(#derives)* #visibility struct #name;)
    }

    /// The user's enum, with `docs` for itself and for each variant by number.
    pub(super) fn plain_enum(
        &self,
        docs: &TokenStream,
        variants: &[Variant],
        variant_docs: impl Fn(usize) -> TokenStream,
    ) -> TokenStream {
        let Self { attributes, visibility, name } = self;
        let variants = variants.iter().enumerate().map(|(index, Variant { attributes, name, .. })| {
            let docs = variant_docs(index);
            quote!(#(#attributes)* #docs #name)
        });
        quote!(#(#attributes)* #docs #visibility enum #name { #(#variants),* })
    }
}
