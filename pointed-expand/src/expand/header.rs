//! What the user's attributes mean for the generated items.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::request::{Attribute, Field, FieldList, Header, Variant};

/// The attributes that have one of `names`.
pub(super) fn named<'a>(attributes: &'a [Attribute], names: &'a [&str]) -> impl Iterator<Item = &'a Attribute> {
    attributes.iter().filter(|attribute| names.iter().any(|name| attribute.is(name)))
}

impl Header {
    /// Whether the item has the syntax, and so the methods, of an item with fields.
    pub(super) fn has_values(&self, variants: &[Variant]) -> bool {
        !self.generics.is_empty() || self.fields.is_some() || variants.iter().any(|variant| variant.fields.is_some())
    }

    /// The attributes of the item, of its variants and of all fields.
    fn all_attributes<'a>(&'a self, variants: &'a [Variant]) -> impl Iterator<Item = &'a Attribute> {
        let lists = variants.iter().flat_map(|variant| &variant.fields).chain(&self.fields);
        let fields = lists.flat_map(|list| &list.fields).flat_map(|field| &field.attributes);
        self.attributes.iter().chain(variants.iter().flat_map(|variant| &variant.attributes)).chain(fields)
    }

    /// The lints that are allowed in the item, for code that repeats the types of its fields.
    pub(super) fn allowed(&self, variants: &[Variant]) -> TokenStream {
        let allowed = self.all_attributes(variants).filter(|attribute| attribute.is("allow"));
        quote!(#(#allowed)*)
    }

    /// The attributes that each item beside the user's own needs.
    pub(super) fn companions(&self, variants: &[Variant]) -> TokenStream {
        let conditions = named(&self.attributes, &["cfg"]);
        let deprecated = self.all_attributes(variants).any(|attribute| attribute.is("deprecated"));
        let allow = deprecated.then(|| quote!(#[allow(deprecated)]));
        quote!(#(#conditions)* #allow)
    }

    pub(super) fn fields_name(&self) -> Ident {
        format_ident!("{}Fields", self.name, span = proc_macro2::Span::call_site())
    }

    /// The user's struct, which is `Clone`, `Copy` and `Debug` whether they derive those or not.
    pub(super) fn unit_struct(&self, docs: &TokenStream) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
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

    /// The user's struct with its fields. One that has no type gets `faulty`.
    pub(super) fn struct_with_fields(&self, docs: &TokenStream, faulty: Option<&TokenStream>) -> TokenStream {
        let (Self { attributes, visibility, name, fields, .. }, generics) = (self, self.generics.written());
        let end = fields.as_ref().is_none_or(|list| !list.named).then(|| quote!(;));
        let fields = fields.as_ref().map(|list| declaration(list, faulty));
        quote!(#(#attributes)* #docs #visibility struct #name #generics #fields #end)
    }

    /// The user's enum, with `docs` for itself and for each variant by number.
    pub(super) fn enum_definition(
        &self,
        docs: &TokenStream,
        variants: &[Variant],
        variant_docs: impl Fn(usize) -> TokenStream,
        faulty: Option<&TokenStream>,
    ) -> TokenStream {
        let (Self { attributes, visibility, name, .. }, generics) = (self, self.generics.written());
        let variants = variants.iter().enumerate().map(|(index, Variant { attributes, name, fields, .. })| {
            let (docs, fields) = (variant_docs(index), fields.as_ref().map(|list| declaration(list, faulty)));
            quote!(#(#attributes)* #docs #name #fields)
        });
        quote!(#(#attributes)* #docs #visibility enum #name #generics { #(#variants),* })
    }
}

fn declaration(list: &FieldList, faulty: Option<&TokenStream>) -> TokenStream {
    let fields = list.fields.iter().map(|Field { attributes, visibility, name, kind, .. }| {
        let undocumented = name.is_some() && named(attributes, &["doc"]).next().is_none();
        let doc = undocumented.then(|| quote!(#[doc = " Read from the match."]));
        let (kind, name) = (faulty.filter(|_| kind.is_empty()).unwrap_or(kind), name.iter());
        quote!(#doc #(#attributes)* #visibility #(#name:)* #kind)
    });
    if list.named { quote!({ #(#fields),* }) } else { quote!((#(#fields),*)) }
}
