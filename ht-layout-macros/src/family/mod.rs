//! The generated module of a family: a module for each member, and a frame that borrows any of theirs.

mod enums;
mod member;
mod methods;
mod union;

use ht_diagnostics::wording::listed;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, LitStr};

use self::member::Member;
use crate::call::Module;
use crate::enums::Enum;
use crate::module;

pub(crate) fn module(module: &Module, members: &[(Ident, LitStr)]) -> syn::Result<TokenStream> {
    let members = Member::read_all(members)?;
    let shared = union::of(&members)?;
    let unions = Vec::from_iter(shared.iter().map(enums::union));
    let methods = shared.iter().zip(&unions).map(|(shared, it)| methods::of(shared, it.as_ref()));
    let enums = unions.iter().flatten().map(Enum::items);

    let modules = members.iter().map(|member| &member.module);
    let names = Vec::from_iter(members.iter().map(|member| &member.name));
    let variants = Vec::from_iter(members.iter().map(|member| &member.variant));
    let docs = names.iter().map(|name| format!("The frame of [`{name}`](mod@super::{name})."));
    let doc = listed(names.iter().map(|name| format!("`{name}`")), "and");
    let imports = module::imports();
    let items = quote! {
        #(#modules)*

        pub use self::__any::*;

        // In a module of its own, where no member's name can clash with an import.
        #[allow(unused_variables)]
        mod __any {
            #imports

            /// The frame of any member, so that code which draws on it is compiled once.
            ///
            /// It has the setters and handles of all the members. Where this one lacks something,
            /// they return `Fit::Absent`. For the canvas and for blinking, match on it.
            #[derive(Debug)]
            pub enum AnyFrame<'a> {
                #(#[doc = #docs] #variants(&'a mut super::#names::Frame),)*
            }

            #(
                impl<'a> ::core::convert::From<&'a mut super::#names::Frame> for AnyFrame<'a> {
                    #[inline(always)]
                    fn from(frame: &'a mut super::#names::Frame) -> Self {
                        Self::#variants(frame)
                    }
                }
            )*

            impl AnyFrame<'_> {
                /// Turns off all but the layout's `always_on`.
                #[inline]
                pub fn clear(&mut self) {
                    match self {
                        #(Self::#variants(frame) => frame.clear(),)*
                    }
                }

                /// Lights every segment that the layout has: a lamp test.
                #[inline]
                pub fn fill(&mut self) {
                    match self {
                        #(Self::#variants(frame) => frame.fill(),)*
                    }
                }

                #(#methods)*
            }

            ht::__if_defmt! {
                impl rt::defmt::Format for AnyFrame<'_> {
                    fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                        match self {
                            #(Self::#variants(frame) => rt::defmt::Format::format(&**frame, formatter),)*
                        }
                    }
                }
            }

            #(#enums)*
        }
    };
    Ok(module::around(module, &format!("The family of the panels {doc}."), items))
}
