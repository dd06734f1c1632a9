//! Tells the source how it is optimised, which no `cfg` of rustc's does.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(unoptimised, unrolls_loops)");
    match std::env::var("OPT_LEVEL").as_deref() {
        Ok("0") => println!("cargo::rustc-cfg=unoptimised"),
        Ok("2" | "3") => println!("cargo::rustc-cfg=unrolls_loops"),
        _ => {}
    }
}
