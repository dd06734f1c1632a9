//! One panel of a family.

use ht_layout::__private::names;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{Ident, LitStr, parse_quote};

use crate::call::Module;
use crate::layout::Layout;
use crate::module;
use crate::setter::Setter;

pub(super) struct Member {
    pub(super) name: Ident,
    /// Of `AnyFrame`.
    pub(super) variant: Ident,
    pub(super) layout: Layout,
    pub(super) module: TokenStream,
    pub(super) setters: Vec<Setter>,
}

impl Member {
    /// The error has the mistakes of them all.
    pub(super) fn read_all(calls: &[(Ident, LitStr)]) -> syn::Result<Vec<Self>> {
        let (mut members, mut errors) = (Vec::new(), Vec::new());
        for (name, path) in calls {
            match Self::read(name, path, &members) {
                Ok(member) => members.push(member),
                Err(error) => errors.push(error),
            }
        }
        let mut errors = errors.into_iter();
        let Some(mut all) = errors.next() else { return Ok(members) };
        all.extend(errors);
        Err(all)
    }

    fn read(name: &Ident, path: &LitStr, earlier: &[Self]) -> syn::Result<Self> {
        let text = name.unraw().to_string();
        let variant =
            syn::parse_str::<Ident>(&names::camel(&text)).ok().filter(|_| text.is_ascii());
        let variant = variant.ok_or_else(|| {
            let message =
                format!("`{text}` gives no name for a variant of `AnyFrame`: use ASCII letters");
            syn::Error::new(name.span(), message)
        })?;
        if let Some(Self { name: other, .. }) = earlier.iter().find(|it| it.variant == variant) {
            let message = format!("`{other}` and `{name}` both give `AnyFrame::{variant}`");
            return Err(syn::Error::new(name.span(), message));
        }
        let layout = Layout::read(path)?;
        let module =
            Module { attributes: vec![], visibility: parse_quote!(pub), name: name.clone() };
        let (module, setters) = module::of_layout(&module, &layout);
        Ok(Self { name: name.clone(), variant, layout, module, setters })
    }
}
