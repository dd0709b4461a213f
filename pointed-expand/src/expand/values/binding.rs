//! Which group fills which field, and how.

use pointed_automata::Group;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Error, Result};

use crate::request::{Field, FieldList, Text};

/// The fields of a struct or a variant, each with the index of its group.
pub(super) struct Binding<'a> {
    owner: &'a Ident,
    /// With whether that group takes part in every match.
    fields: Vec<(&'a Field, usize, bool)>,
}

impl<'a> Binding<'a> {
    pub(super) fn new(
        owner: &'a Ident,
        list: Option<&'a FieldList>,
        (text, is_text): (&Text, bool),
        groups: &[Group],
    ) -> Result<Self> {
        let indexes = match list {
            Some(FieldList { fields, .. }) if fields.len() == 1 && groups.len() == 1 => vec![0],
            Some(list) if !list.named => in_order(list, groups)?,
            _ => by_name(owner, list.map_or(&[], |list| &list.fields), text, groups)?,
        };
        let mut fields: Vec<(&Field, usize, bool)> = Vec::new();
        for (field, index) in list.into_iter().flat_map(|list| &list.fields).zip(indexes) {
            let Group { name, always, .. } = &groups[index];
            check(field, &name.as_ref().map_or(index.to_string(), |name| format!("`{name}`")), *always, is_text)?;
            fields.push((field, index, *always));
        }
        Ok(Self { owner, fields })
    }

    /// The highest group that fills a field, unless there is no field.
    pub(super) fn last_group(&self) -> Option<usize> {
        self.fields.iter().map(|field| field.1).max()
    }

    /// The value of `constructor` as an `Option`, from `__slots` and `__reader`. It adds a line to
    /// `labels` for each field.
    pub(super) fn value(
        &self,
        haystack: &TokenStream,
        constructor: &TokenStream,
        labels: &mut Vec<String>,
    ) -> TokenStream {
        let fields = self.fields.iter().enumerate().map(|(position, &(field, index, always))| {
            let position = Literal::usize_unsuffixed(position);
            let (member, name) = match &field.name {
                Some(name) => (quote!(#name), name.unraw().to_string()),
                None => (quote!(#position), position.to_string()),
            };
            let value: TokenStream = conversion(field, (index, always), labels.len(), haystack);
            let kind: TokenStream = field.inside_option().unwrap_or_else(|| field.kind.clone());
            labels.push(format!("{}.{name}: {}", self.owner.unraw(), spelt(&kind)));
            quote!(#member: #value)
        });
        quote!(::core::option::Option::Some(#constructor { #(#fields),* }))
    }
}

/// Refuses a field that cannot take its group.
pub(super) fn check(field: &Field, group: &str, always: bool, is_text: bool) -> Result<()> {
    if let Some((separator, span)) = &field.options.split
        && is_text
        && core::str::from_utf8(separator).is_err()
    {
        return Err(Error::new(*span, "this separator would cut a character in two; write a string, or search bytes"));
    } else if always || field.inside_option().is_some() || field.is_flag() {
        return Ok(());
    }
    let message =
        format!("group {group} may take no part in a match; make this field an `Option<{}>`", spelt(&field.kind));
    Err(Error::new(field.kind_span(), message))
}

/// The value of a field from the group `index`, or an early return of `None`. `line` is that of its label.
pub(super) fn conversion(
    field: &Field,
    (index, always): (usize, bool),
    line: usize,
    haystack: &TokenStream,
) -> TokenStream {
    // A type that does not fit is reported here, and lints still take the code for ours.
    let span: Span = Span::call_site().located_at(field.kind_span());
    let (inner, [index, line]) = (field.inside_option(), [index, line].map(Literal::usize_unsuffixed));
    if !always && inner.is_none() {
        return quote_spanned!(span=> __reader.took_part(__slots, #index));
    }
    let whole: &TokenStream = inner.as_ref().unwrap_or(&field.kind);
    let kind: TokenStream = field.options.split.as_ref().and_then(|_| field.element()).unwrap_or_else(|| whole.clone());
    let result: TokenStream = if inner.is_some() && field.options.split.is_none() { quote!(_) } else { kind.clone() };
    let mut convert: TokenStream = match &field.options.with {
        Some(function) => quote_spanned!(span=> __with::<#haystack, _, #result, _>(#function, __group)),
        None => quote_spanned!(span=> __Field::<#kind>::NEW.pointed_value(__group)),
    };
    if let Some((separator, _)) = &field.options.split {
        let separator: Literal = Literal::byte_string(separator);
        convert = quote_spanned!(span=> __split::<_, _, #whole>(__group, #separator, |__group| #convert));
    }
    let method: Ident = Ident::new(if inner.is_some() { "optional" } else { "required" }, span);
    quote_spanned!(span=> __reader.#method(__slots, (#index, #line), #[inline(always)] |__group| #convert)?)
}

/// The names that [`conversion`] uses. A path into the facade would move an error off its field.
pub(super) fn imports(facade: &TokenTree) -> TokenStream {
    quote!(use #facade::__generated::{ByFromStr as _, ByItem as _, Field as __Field, split as __split, with as __with};)
}

fn in_order(list: &FieldList, groups: &[Group]) -> Result<Vec<usize>> {
    let (fields, count) = (list.fields.len(), groups.len() - 1);
    if fields == count {
        return Ok((1..=count).collect());
    }
    let some = |number: usize, noun: &str| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
    let mend = if fields < count {
        "add a field, or write `(?:…)` for a group that fills none"
    } else {
        "put the text of each field in `(…)`, or remove a field"
    };
    let (fields, count) = (some(fields, "field"), some(count, "group"));
    Err(Error::new(
        list.span,
        format!("tuple fields take the groups in order, but this has {fields} for {count}; {mend}"),
    ))
}

fn by_name(owner: &Ident, fields: &[Field], text: &Text, groups: &[Group]) -> Result<Vec<usize>> {
    let names: Vec<(String, Span)> =
        fields.iter().flat_map(|field| &field.name).map(|name| (name.unraw().to_string(), name.span())).collect();
    let mut named_groups = groups.iter().flat_map(|group| &group.name);
    let spare = named_groups.find(|group| names.iter().all(|name| name.0 != **group));
    let index = |(name, span): &(String, Span)| {
        groups.iter().position(|group| group.name.as_ref() == Some(name)).ok_or_else(|| {
            let mend = match spare {
                Some(spare) => format!("group `{spare}` has no field, so give the two one name"),
                None => format!("write `(?<{name}>…)` in the pattern, or remove the field"),
            };
            Error::new(*span, format!("field `{name}` has no group; {mend}"))
        })
    };
    let indexes = names.iter().map(index).collect::<Result<_>>()?;
    let Some(spare) = spare else { return Ok(indexes) };
    let span = text.span(text.source().text.find(&format!("<{spare}>")).unwrap_or(0));
    Err(Error::new(span, format!("group `{spare}` has no field; add one to `{owner}`, or write `(?:…)` for the group")))
}

/// A type as people write it, with spaces only between words.
fn spelt(kind: &TokenStream) -> String {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let mut text = String::new();
    for piece in kind.to_string().split_whitespace() {
        if text.ends_with([',', ';']) || text.ends_with(is_word) && piece.starts_with(|c| is_word(c) || c == '[') {
            text.push(' ');
        }
        text.push_str(piece);
    }
    text
}
