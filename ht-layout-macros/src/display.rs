//! The generated `Display` and `AsyncDisplay`, from one template.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::drive::Drive;
use crate::elements::{Elements, Setter};

/// The tokens in which the two displays differ.
struct Flavour {
    display: TokenStream,
    doc: &'static str,
    /// `async`, and `.await`.
    asyncness: TokenStream,
    wait: TokenStream,
    bus: TokenStream,
    read_bus: TokenStream,
    delay: TokenStream,
    flush: TokenStream,
    verify: TokenStream,
}

pub(crate) fn displays(elements: &Elements, drive: Drive, bytes: usize) -> TokenStream {
    let blocking = Flavour {
        display: quote!(Display),
        doc: "A frame on a chip. It needs no start-up call: the first flush sets the chip up.",
        asyncness: quote!(),
        wait: quote!(),
        bus: quote!(ht::bus::Bus),
        read_bus: quote!(ht::bus::ReadBus),
        delay: quote!(rt::embedded_hal::delay::DelayNs),
        flush: quote!(flush),
        verify: quote!(verify),
    };
    let awaited = Flavour {
        display: quote!(AsyncDisplay),
        doc: "[`Display`] on an async bus. If a future is dropped, the next flush restores the chip.",
        asyncness: quote!(async),
        wait: quote!(.await),
        bus: quote!(ht::bus::AsyncBus),
        read_bus: quote!(ht::bus::AsyncReadBus),
        delay: quote!(rt::embedded_hal_async::delay::DelayNs),
        flush: quote!(flush_async),
        verify: quote!(verify_async),
    };
    let [blocking, awaited] = [blocking, awaited].map(|flavour| {
        [
            state(&flavour, drive, bytes),
            transfers(&flavour, drive, elements),
            blinking(&flavour, drive),
        ]
        .into_iter()
        .collect::<TokenStream>()
    });
    quote! {
        #blocking
        ht::__if_async!(#awaited);
    }
}

/// The type, and its methods that do no I/O.
fn state(Flavour { display, doc, .. }: &Flavour, drive: Drive, bytes: usize) -> TokenStream {
    let (driver, backend) = (drive.driver(), drive.backend(quote!()));
    // What `sent` starts with does not matter, so this saves flash. A frame of more than 16 bytes is
    // cleared by a call, which `sent` shares if it comes next and is zeros too. A smaller one takes a
    // few stores, which must not merge into such a call.
    let mut fields =
        [quote!(frame: Frame), quote!(sent: [u8; tables::BYTES]), quote!(driver: #driver)];
    let unsent = if bytes > 16 { 0 } else { u8::MAX };
    if bytes <= 16 {
        fields.reverse();
    }
    quote! {
        #[doc = #doc]
        #[derive(Debug)]
        #[repr(C)]
        pub struct #display<B, K = ht::Steady> {
            #(#fields,)*
            overlay: K,
        }

        ht::__if_defmt! {
            impl<B, K> rt::defmt::Format for #display<B, K> {
                fn format(&self, formatter: rt::defmt::Formatter<'_>) {
                    rt::defmt::Format::format(&self.frame, formatter);
                }
            }
        }

        impl<B> #display<B> {
            /// A blank display on a backend for the layout's chip. It does no I/O.
            #[inline]
            pub const fn new(backend: B) -> Self
            where
                B: #backend,
            {
                let driver = <#driver>::new(backend);
                Self { frame: Frame::new(), sent: [#unsent; tables::BYTES], driver, overlay: ht::Steady::new() }
            }

            /// The same display, able to blink: what blinks is shown for `shown` ticks and hidden
            /// for `hidden`, each at least one.
            pub fn with_blink(self, shown: u16, hidden: u16) -> #display<B, ht::Blinking<{ tables::BYTES }>> {
                self.with_blink_groups([ht::BlinkGroup::new(shown, hidden)])
            }

            /// The same display, with groups of parts that blink each in their own time.
            pub fn with_blink_groups<const GROUPS: usize>(
                self,
                groups: [ht::BlinkGroup<{ tables::BYTES }>; GROUPS],
            ) -> #display<B, ht::Blinking<{ tables::BYTES }, { GROUPS }>> {
                #display { frame: self.frame, sent: self.sent, driver: self.driver, overlay: ht::Blinking { groups } }
            }
        }

        impl<B: #backend, K> #display<B, K> {
            /// The frame, with any changes that are still to be flushed.
            #[inline]
            pub fn frame(&self) -> &Frame {
                &self.frame
            }

            /// The frame, to be changed. The next flush sends the changes.
            #[inline(always)]
            pub fn frame_mut(&mut self) -> &mut Frame {
                self.driver.queue_scan();
                &mut self.frame
            }

            /// The backend, for the chip's extras.
            #[inline]
            pub fn backend_mut(&mut self) -> &mut B {
                &mut self.driver.backend
            }

            /// Gives the backend back, and leaves the chip as it is.
            pub fn release(mut self) -> B {
                // A display that gets it next has no record of the chip's RAM.
                self.driver.queue_refresh();
                self.driver.backend
            }

            ht::__if_graphics! {
                /// The frame's [`canvas`](Frame::canvas). The next flush sends what is drawn.
                pub fn canvas(&mut self) -> ht::canvas::Canvas<'_> {
                    self.frame_mut().canvas()
                }

                /// The frame's [`raw_canvas`](Frame::raw_canvas).
                pub fn raw_canvas(&mut self) -> ht::canvas::Canvas<'_, ht::canvas::Raw> {
                    self.frame_mut().raw_canvas()
                }
            }
        }
    }
}

fn transfers(flavour: &Flavour, drive: Drive, elements: &Elements) -> TokenStream {
    let Flavour { display, asyncness, wait, bus, read_bus, delay, flush, verify, .. } = flavour;
    let (backend, readable) = (drive.backend(quote!(Bus: #bus)), drive.readable(read_bus));
    let error = drive.error(bus);
    let result = |value: TokenStream| quote!(::core::result::Result<#value, #error>);
    let (done, fit) = (result(quote!(())), result(quote!(ht::Fit)));
    let (returned, verified) = (result(quote!(T)), result(quote!(bool)));
    let shows = elements.setters.iter().map(|Setter { name, parameters, touches, .. }| {
        let (show, set) = (format_ident!("show_{name}"), format_ident!("set_{name}"));
        let doc = format!("[`Frame::{set}`], then a flush.");
        let (names, kinds): (Vec<_>, Vec<_>) = parameters.iter().cloned().unzip();
        quote! {
            #[doc = #doc]
            #[inline]
            pub #asyncness fn #show(&mut self, #(#names: #kinds),*) -> #fit {
                let fit = self.frame.#set(#(#names),*);
                self.flush_bytes(#touches) #wait.map(|()| fit)
            }
        }
    });
    quote! {
        impl<B, K> #display<B, K>
        where
            B: #backend,
            K: ht::Overlay<{ tables::BYTES }>,
        {
            /// Waits out the chip's power-on reset, then sets it up. Call it if the first flush
            /// could come within 1 ms of power-on.
            pub #asyncness fn init(&mut self, delay: &mut impl #delay) -> #done {
                self.driver.queue_start_up();
                delay.delay_ms(rt::POWER_ON_MS) #wait;
                self.flush() #wait
            }

            /// Sends what has changed, in the fewest bus clocks. After an error, the next flush
            /// restores all that the chip holds. It never wakes a sleeping chip.
            #[inline]
            pub #asyncness fn flush(&mut self) -> #done {
                self.flush_bytes(0..0) #wait
            }

            /// Makes several changes to the frame, then flushes once.
            #[inline]
            pub #asyncness fn update<T>(&mut self, change: impl ::core::ops::FnOnce(&mut Frame) -> T) -> #returned {
                let outcome = change(self.frame_mut());
                self.flush() #wait.map(|()| outcome)
            }

            /// [`Frame::clear`], then a flush.
            pub #asyncness fn clear(&mut self) -> #done {
                self.update(Frame::clear) #wait
            }

            /// Lights one bit alone, without even the layout's `always_on`, for [`Frame::walk`].
            /// [`clear`](Self::clear) ends that.
            pub #asyncness fn light_only(&mut self, seg: u16, com: u16) -> #fit {
                self.update(|frame| tables::GRID.light_only(&mut frame.ram, seg, com)) #wait
            }

            /// Sends every setting and all RAM again, with no blank moment, for a chip that static
            /// or a dip in its supply may have upset.
            pub #asyncness fn refresh(&mut self) -> #done {
                self.driver.queue_refresh();
                self.flush() #wait
            }

            /// Turns the glass off and powers the chip down. The frame can still be changed.
            pub #asyncness fn sleep(&mut self) -> #done {
                self.driver.queue_sleep();
                self.flush() #wait
            }

            /// Ends [`sleep`](Self::sleep), and shows the frame.
            pub #asyncness fn wake(&mut self) -> #done {
                self.driver.queue_wake();
                self.flush() #wait
            }

            /// Reads the chip's RAM, and tells whether it is what was last sent.
            ///
            /// It is `false` where that cannot be told: until a flush has succeeded, after an
            /// error, and on a sleeping HT16K33 or `OnChip`. `true` says nothing of the chip's settings: a
            /// reset can keep the RAM and still darken the glass.
            pub #asyncness fn verify(&mut self) -> #verified
            where
                B: #readable,
            {
                self.driver.#verify(&self.sent) #wait
            }

            #(#shows)*

            #[inline(always)]
            #asyncness fn flush_bytes(&mut self, touched: ::core::ops::Range<usize>) -> #done {
                let image = self.overlay.apply(&self.frame.ram);
                let image = ::core::borrow::Borrow::borrow(&image);
                self.driver.#flush(tables::SETTINGS, image, &mut self.sent, touched) #wait
            }
        }
    }
}

fn blinking(Flavour { display, asyncness, wait, bus, .. }: &Flavour, drive: Drive) -> TokenStream {
    let (backend, error) = (drive.backend(quote!(Bus: #bus)), drive.error(bus));
    let done = quote!(::core::result::Result<(), #error>);
    let part = quote!(impl ::core::convert::Into<ht::Part>);
    // The braces keep `GROUPS` apart from a choice's enum of that name.
    quote! {
        impl<B, const GROUPS: usize> #display<B, ht::Blinking<{ tables::BYTES }, { GROUPS }>>
        where
            B: #backend,
        {
            /// The groups that blink, to be changed. The next flush sends the changes.
            pub fn blinks_mut(&mut self) -> &mut [ht::BlinkGroup<{ tables::BYTES }>; GROUPS] {
                self.driver.queue_scan();
                &mut self.overlay.groups
            }

            /// Adds a [`part`] or an [`Icon`] to the first group that blinks, and flushes. That
            /// group starts its period again, shown.
            pub #asyncness fn start_blink(&mut self, part: #part) -> #done {
                self.overlay.start(part.into());
                self.update(|_| ()) #wait
            }

            /// Ends the blinking of a part, and flushes so that it shows.
            pub #asyncness fn stop_blink(&mut self, part: #part) -> #done {
                self.overlay.stop(part.into());
                self.update(|_| ()) #wait
            }

            /// [`stop_blink`](Self::stop_blink) and [`start_blink`](Self::start_blink) in one
            /// flush, to move a cursor.
            pub #asyncness fn move_blink(&mut self, from: #part, to: #part) -> #done {
                self.overlay.stop(from.into());
                self.start_blink(to) #wait
            }

            /// Ends all blinking, and flushes.
            pub #asyncness fn stop_all_blinks(&mut self) -> #done {
                self.overlay.stop_all();
                self.update(|_| ()) #wait
            }

            /// Moves the blinking on by one tick, and flushes.
            pub #asyncness fn tick(&mut self) -> #done {
                self.overlay.tick();
                self.update(|_| ()) #wait
            }
        }
    }
}
