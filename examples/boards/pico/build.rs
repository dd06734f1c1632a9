//! Links an RP2040 example with cortex-m-rt's script, which reads `memory.x`.

fn main() {
    println!("cargo::rustc-link-search={}/../pico", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rustc-link-arg=-Tlink.x");
    println!("cargo::rerun-if-changed=../pico/memory.x");
}
