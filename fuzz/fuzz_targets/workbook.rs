#![no_main]

//! The sheet inside a workbook, which the archive's checksums keep the other targets from reaching.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const PARTS: [(&str, &str); 4] = [
    (
        "_rels/.rels",
        "<Relationships><Relationship Id='r' Type='http://schemas.openxmlformats.org/\
         officeDocument/2006/relationships/officeDocument' Target='xl/workbook.xml'/>\
         </Relationships>",
    ),
    ("xl/workbook.xml", "<workbook><sheets><sheet name='a' r:id='r'/></sheets></workbook>"),
    (
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='r' Type='http://schemas.openxmlformats.org/\
         officeDocument/2006/relationships/worksheet' Target='worksheets/a.xml'/></Relationships>",
    ),
    ("xl/sharedStrings.xml", "<sst><si><t>from</t></si><si><t>to</t></si></sst>"),
];

libfuzzer_sys::fuzz_target!(|sheet: &[u8]| {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let parts = PARTS.map(|(path, text)| (path, text.as_bytes()));
    for (path, bytes) in parts.into_iter().chain([("xl/worksheets/a.xml", sheet)]) {
        zip.start_file(path, stored).unwrap();
        zip.write_all(bytes).unwrap();
    }
    spanlab_fuzz::check(&zip.finish().unwrap().into_inner(), None);
});
