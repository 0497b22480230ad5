//! Calls the scanners in C.

use consumer::Digest;

type Entry = unsafe extern "C" fn(text: *mut u8, length: usize) -> Digest;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

const SENTINELS: &str = "\0\0";

/// Text followed by the NULs at which re2c and flex stop.
pub struct Padded(String);

impl Padded {
    pub fn new(text: &str) -> Self {
        assert!(!text.contains('\0'), "the sentinel occurs in the input");
        Self([text, SENTINELS].concat())
    }

    pub fn text(&self) -> &str {
        &self.0[..self.0.len() - SENTINELS.len()]
    }
}

/// A scanner from re2c or flex, with the consumer inlined.
#[derive(Clone, Copy)]
pub struct Scanner(Entry);

impl Scanner {
    /// Gives `None` if the generator was not installed at build time, and in debug builds.
    pub fn find(generator: &str, grammar: &str) -> Option<Self> {
        let wanted = format!("{generator}_{grammar}");
        let (_, entry) = ENTRIES.iter().find(|(name, _)| *name == wanted)?;
        Some(Self(*entry))
    }

    pub fn fold(self, input: &mut Padded) -> Digest {
        // flex keeps its state in globals.
        static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
        let _turn = TURN.lock();
        let length = input.text().len();
        // SAFETY: `Padded` ends in the sentinels, past which neither scanner reads. flex puts back
        // each byte that it overwrites, so the string is UTF-8 again on return.
        unsafe { (self.0)(input.0.as_mut_ptr(), length) }
    }
}
