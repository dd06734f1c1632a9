//! What a linked firmware holds.

use std::{fs, ops::Range, path::Path};

use anyhow::{Context, Result, ensure};
use object::{
    Endianness, Object, ObjectSymbol,
    elf::{SHF_ALLOC, SHT_NOBITS},
    read::elf::{ElfFile32, SectionHeader},
};

/// The size and symbols of a firmware.
#[derive(Debug)]
pub struct Elf {
    /// Bytes of flash: the vector table, code, constants and the first values of variables.
    pub flash: u64,
    /// Every function and object that takes up room.
    pub symbols: Vec<Symbol>,
}

/// A function or an object.
#[derive(Debug)]
pub struct Symbol {
    /// Its demangled name, without the hash.
    pub name: String,
    /// Where it lies.
    pub addresses: Range<u64>,
}

impl Elf {
    /// Reads a 32-bit ELF file.
    pub fn read(path: &Path) -> Result<Self> {
        let cannot_read = || format!("cannot read {}", path.display());
        let bytes = fs::read(path).with_context(cannot_read)?;
        let file = ElfFile32::<Endianness>::parse(&*bytes).with_context(cannot_read)?;
        let endian = file.endian();

        // By flags and not by name, so that no section can go uncounted.
        let flash = file
            .elf_section_table()
            .iter()
            .filter(|section| section.sh_flags(endian) & SHF_ALLOC != 0)
            .filter(|section| section.sh_type(endian) != SHT_NOBITS)
            .map(|section| u64::from(section.sh_size(endian)))
            .sum();

        let mut symbols = Vec::new();
        for symbol in file.symbols().filter(|symbol| symbol.size() > 0) {
            // A function's lowest address bit only marks it as Thumb code.
            let thumb = u64::from(symbol.kind() == object::SymbolKind::Text);
            let start = symbol.address() & !thumb;
            let name = symbol.name().with_context(cannot_read)?;
            symbols.push(Symbol {
                name: format!("{:#}", rustc_demangle::demangle(name)),
                addresses: start..start + symbol.size(),
            });
        }
        // A stripped file would seem free of all forbidden code.
        ensure!(!symbols.is_empty(), "{} has no symbols", path.display());
        Ok(Self { flash, symbols })
    }
}

impl Symbol {
    /// Its size in bytes.
    pub fn size(&self) -> u64 {
        self.addresses.end - self.addresses.start
    }
}
