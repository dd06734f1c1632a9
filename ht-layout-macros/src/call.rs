//! The input of `panel!`.

use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, LitStr, Token, Visibility, braced, token};

pub(crate) struct Call {
    pub(crate) module: Module,
    pub(crate) content: Content,
}

/// What stands before a module's braces.
pub(crate) struct Module {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: Visibility,
    pub(crate) name: Ident,
}

pub(crate) enum Content {
    /// The path of a layout.
    Panel(LitStr),
    /// At least one member, each with its name and the path of its layout.
    Family(Vec<(Ident, LitStr)>),
}

impl Parse for Call {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        input.parse::<Token![mod]>()?;
        let module = Module { attributes, visibility, name: input.parse()? };
        let content = input.parse()?;
        input.parse::<Option<Token![;]>>()?;
        Ok(Self { module, content })
    }
}

impl Parse for Content {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        if !input.peek(token::Brace) {
            return path(input).map(Self::Panel);
        }
        let members;
        braced!(members in input);
        if members.is_empty() {
            return Err(
                members.error("a family needs a member, as in `classic = \"classic.toml\"`")
            );
        }
        let members = members.parse_terminated(|it| Ok((it.parse()?, path(it)?)), Token![,])?;
        Ok(Self::Family(members.into_iter().collect()))
    }
}

fn path(input: ParseStream<'_>) -> syn::Result<LitStr> {
    input.parse::<Token![=]>()?;
    input.parse()
}
