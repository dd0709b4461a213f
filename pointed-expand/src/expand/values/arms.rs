//! A `pointed_match!`. Each pattern of each arm is a rule, and one pass finds the first that matches.
//!
//! The arms become a chain of `else if`, with no loop, label or closure around the user's code. So `break`, `?` and `.await`
//! mean there what they would anywhere.

use core::ops::Range;

use pointed_automata::{Fault, Group, Rules, Source};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Error, Result};

use super::binding::{check, conversion, imports};
use super::hidden;
use super::slots::SlotFinders;
use crate::emit;
use crate::expand::fields::{identifier, kind};
use crate::expand::inputs::watch;
use crate::expand::locate;
use crate::expand::pattern::haystack;
use crate::expand::rules::options;
use crate::expand::warnings::{ambiguities, deniable, shown, warning};
use crate::request::{Arm, Arms, Field, Text};

pub(crate) fn arms(Arms { facade, subject, arms, otherwise, settings }: &Arms) -> Result<TokenStream> {
    let texts: Vec<Text> = arms.iter().flat_map(|arm| arm.patterns.iter().cloned()).collect();
    if texts.is_empty() {
        let guarded = arms.iter().map(|Arm { guard, body, .. }| quote!(_ #guard => #body,));
        return Ok(quote!(match &(#subject) { #(#guarded)* _ => #otherwise }));
    }
    let sources: Vec<Source<'_>> = texts.iter().map(Text::source).collect();
    let declining: Vec<bool> = arms.iter().flat_map(|arm| arm.patterns.iter().map(|_| arm.may_decline())).collect();
    let options = options(
        &texts,
        *settings,
        "these arms mix strings and byte strings; write all alike, or add `, bytes` after them",
    )?;
    let rules: Rules = Rules::for_arms(&sources, options, &declining).map_err(|error| locate(&error, &texts))?;

    let (mut finders, mut links, mut first) =
        (SlotFinders::new(facade, &rules, quote!(__arms::Compiled)), Vec::new(), 0);
    for arm in arms {
        let own: Range<usize> = first..first + arm.patterns.len();
        first = own.end;
        let (variables, value) = bind(facade, arm, own.clone(), (&rules, &mut finders))?;
        let (last, next) = (Literal::usize_unsuffixed(own.end.saturating_sub(1)), Literal::usize_unsuffixed(own.end));
        let pass_on: Option<TokenStream> = (arm.may_decline() && !own.is_empty() && own.end < texts.len()).then(|| {
            quote!(if __rule <= #last { __rule = #facade::__generated::later_arm::<__arms::Compiled>(__haystack, #next); })
        });
        links.push(link(arm, &variables, &value, pass_on));
    }

    let machines: TokenStream = hidden(&format_ident!("__arms"), &emit::rules(facade, &rules, &sources, &[]));
    let (inputs, ambiguities, losers) =
        (watch(facade, &texts), ambiguities(&rules.warnings, &texts), losers(&rules.faults, &texts));
    let searches: TokenStream = searches(&rules.open_ended, &texts);
    let (modules, haystack) = (finders.modules, haystack(options.text));
    // As in a `match`, the temporaries of the subject live to the end.
    Ok(quote! {
        match ::core::convert::identity::<&#haystack>(&(#subject)[..]) {
            __haystack => {
                #inputs #ambiguities #losers #searches #machines #modules
                let mut __rule: ::core::primitive::usize = #facade::__generated::first_arm::<__arms::Compiled>(__haystack);
                #(#links else)* { match () { () => #otherwise } }
            }
        }
    })
}

/// The `if` for one arm. `pass_on` runs if it does not win.
fn link(
    Arm { guard, body, .. }: &Arm,
    variables: &[Ident],
    value: &TokenStream,
    pass_on: Option<TokenStream>,
) -> TokenStream {
    // With `@`, a name that is a constant's is an error, and no pattern that fails in silence. Clippy would tell the
    // user to drop a bare `_`.
    let bound: TokenStream = quote!(::core::option::Option::Some((#(#variables @ (_),)*)));
    let allowed: TokenStream = if guard.is_empty() && pass_on.is_none() {
        value.clone()
    } else {
        quote! {
            match #value {
                #bound #guard => ::core::option::Option::Some((#(#variables,)*)),
                _ => { #pass_on ::core::option::Option::None }
            }
        }
    };
    // Only in an arm of a `match` do braces around a body get no warning.
    quote!(if let #bound = #allowed { #(let _ = &#variables;)* match () { () => #body } })
}

impl Arm {
    /// Whether it can pass text that it matches to the next.
    fn may_decline(&self) -> bool {
        !self.guard.is_empty() || self.types.as_ref().is_some_and(|types| !types.fields.is_empty())
    }
}

fn index_of(name: &str, groups: &[Group]) -> Option<usize> {
    groups.iter().position(|group| group.name.as_deref() == Some(name))
}

/// A named group of an arm.
struct Variable {
    group: String,
    name: Ident,
    /// Whether it takes part in every match of every pattern of the arm.
    always: bool,
    /// How it is read if the arm gives it no type.
    plain: Field,
}

fn variables(arm: &Arm, groups: &[Vec<Group>], haystack: &TokenStream) -> Vec<Variable> {
    let mut variables: Vec<Variable> = Vec::new();
    for (text, own) in arm.patterns.iter().zip(groups) {
        for group in own.iter().filter_map(|group| group.name.clone()) {
            let Some(mut name) = identifier(&group).filter(|name| variables.iter().all(|other| other.name != *name))
            else {
                continue;
            };
            // The literal is the user's, so their code sees a name that has its span.
            name.set_span(text.span(text.source().text.find(&format!("<{group}>")).unwrap_or(0)));
            let always: bool =
                groups.iter().all(|groups| index_of(&group, groups).is_some_and(|index| groups[index].always));
            variables.push(Variable {
                group,
                name,
                always,
                plain: Field { kind: kind(always, &quote!(&#haystack)), ..Field::default() },
            });
        }
    }
    variables
}

/// The variables of an arm whose rules are `own`, and an `Option` of their values.
fn bind(
    facade: &TokenTree,
    arm: &Arm,
    own: Range<usize>,
    (rules, finders): (&Rules, &mut SlotFinders<'_>),
) -> Result<(Vec<Ident>, TokenStream)> {
    if own.is_empty() {
        return Ok((Vec::new(), quote!(::core::option::Option::Some(()))));
    }
    let (haystack, imports) = (haystack(rules.options.text), imports(facade));
    let variables: Vec<Variable> = variables(arm, &rules.groups[own.clone()], &haystack);
    let mut fields: Vec<(&Field, &Ident)> =
        variables.iter().map(|variable| (&variable.plain, &variable.name)).collect();
    for (field, name) in
        arm.types.iter().flat_map(|types| &types.fields).filter_map(|field| Some((field, field.name.as_ref()?)))
    {
        let Some(place) = variables.iter().position(|variable| variable.name.unraw() == name.unraw()) else {
            return Err(Error::new(
                name.span(),
                format!("`{name}` has no group; write `(?<{}>…)` in the pattern, or remove it", name.unraw()),
            ));
        };
        if fields[place].0.name.is_some() {
            return Err(Error::new(name.span(), format!("`{name}` is given twice; keep one")));
        }
        check(field, &format!("`{}`", name.unraw()), variables[place].always, rules.options.text)?;
        fields[place] = (field, name);
    }

    let mut cases: Vec<TokenStream> = Vec::new();
    for (rule, text) in own.zip(&arm.patterns) {
        let indexes: Vec<Option<usize>> =
            variables.iter().map(|variable| index_of(&variable.group, &rules.groups[rule])).collect();
        let values = variables.iter().zip(&fields).zip(&indexes).map(|((variable, (field, _)), index)| match index {
            Some(index) => conversion(field, (*index, variable.always), 0, &haystack),
            None => quote!(::core::default::Default::default()),
        });
        let mut value: TokenStream = quote!(::core::option::Option::Some((#(#values,)*)));
        if let Some(&last) = indexes.iter().flatten().max() {
            let slots: TokenStream = finders.slots(rule, text, last)?;
            value = quote! {
                (move || {
                    #imports
                    let (__token, __place, ref mut __reader) = #facade::__generated::whole(__haystack);
                    let __slots = &#slots;
                    #value
                })()
            };
        }
        let rule: Literal = Literal::usize_unsuffixed(rule);
        cases.push(quote!(#rule => #value,));
    }
    // With the types written out, an editor knows them however little of the rest it follows.
    let (kinds, names): (Vec<&TokenStream>, Vec<Ident>) =
        fields.iter().map(|(field, name)| (&field.kind, (*name).clone())).unzip();
    let value: TokenStream = quote! {
        ::core::convert::identity::<::core::option::Option<(#(#kinds,)*)>>(match __rule { #(#cases)* _ => ::core::option::Option::None })
    };
    Ok((names, value))
}

/// A warning at each pattern that can never win.
fn losers(faults: &[Option<Fault>], texts: &[Text]) -> TokenStream {
    let warning = |(fault, text): (&Option<Fault>, &Text)| {
        let note: String = match fault.as_ref()? {
            Fault::Hidden { by, example } => {
                let winners: Vec<String> = by
                    .iter()
                    .map(|&rule| format!("`{}`", texts[rule].source().text.replace(char::is_control, " ")))
                    .collect();
                format!(
                    "this arm can never win: all that it matches, such as {}, goes to {}; move it up, or remove it",
                    shown(example),
                    winners.join(" or ")
                )
            }
            Fault::Barren | Fault::Empty => {
                "this arm can never win, because it matches nothing; mend its assertions or classes".into()
            }
        };
        Some(deniable(text.span(0), &note))
    };
    faults.iter().zip(texts).filter_map(warning).collect()
}

/// A warning at each of these patterns, which were written for a search.
fn searches(open_ended: &[usize], texts: &[Text]) -> TokenStream {
    let note: &str = "an arm must match all of the text, but this one is anchored at one end only; \
                      write `(?s:.*)` at the other to allow any text there, or remove the anchor";
    open_ended.iter().map(|&rule| warning(texts[rule].span(0), note)).collect()
}
