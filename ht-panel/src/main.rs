//! The `ht-panel` program.

fn main() -> std::process::ExitCode {
    ht_panel::main()
}
