#[doc = "The modes in which `Token` is read."]
#[allow(dead_code)]
#[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
#[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
enum TokenMode {
  #[doc = "The mode `Code`."]
  Code,
  #[doc = "The mode `Text`."]
  Text,
}
const _: () = {
  use :: lexgen_runtime as __lexgen;
  use ::lexgen_runtime::__private as __rt;
  #[automatically_derived]
  impl __rt::Mode for TokenMode {
    #[inline]
    fn index(self) -> ::core::primitive::u8 {
      self as ::core::primitive::u8
    }
    #[inline]
    fn from_index(__index: ::core::primitive::u8) -> Self {
      match __index {
        0u8 => TokenMode::Code,
        1u8 => TokenMode::Text,
        _ => TokenMode::Code,
      }
    }
  }
  mod __engine {
    const FLAGS_0: &[u32; 512] = &[
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8194, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8194, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4099, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8192, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8192, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];
    const FLAGS_1: &[u32; 512] = &[
      32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 4100, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 32769, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 0, 32768, 32768, 32768, 32768,
      32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768,
      32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768,
    ];
    const MEMBERS_0: &[u8; 256] = b"<1027 characters, 11426260>";
    struct Run0;
    impl rt::Run for Run0 {
      const MEMBERS: rt::Members = Some(MEMBERS_0);
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.is::<b'\n'>().or(vector.is::<b' '>()).misses()
      }
    }
    struct Run1;
    impl rt::Run for Run1 {
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.is::<b'`'>().hits()
      }
    }
    static CLASSES: [u8; 1792] = *b"<4113 characters, 64260d65>";
    static STATES: [u8; 1640] = *b"<3436 characters, 42c8ee67>";
    static STARTS: [u8; 12] = *b")\0\0\0R\0\0\0\0\0\0\0";
    static RUNS: [u8; 256] = *b"<451 characters, 0fc6e522>";
    static STATE_THREADS: [u8; 16] = *b"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    static CLASS_THREADS: [u8; 0] = *b"";
    static FOLLOW_MASKS: [u8; 0] = *b"";
    static FOLLOW_EDGES: [u8; 4] = *b"\x01\0\0\0";
    static WORD_RANGES: [u8; 0] = *b"";
    static PREFILTERS: [u8; 1664] = *b"<3535 characters, 34e9f3c8>";
    static LEADS: [u8; 0] = *b"";
    const TABLE: &rt::Table = &rt::Table {
      dimensions: rt::Dimensions {
        is_bytes: false,
        is_dense: true,
        is_single_word: false,
        shift_mask: 0,
        modes: 2,
        contexts: 0,
        thread_words: 0,
        context_words: 0,
      },
      sections: rt::Sections {
        classes: rt::Section::new(&CLASSES),
        states: rt::Section::new(&STATES),
        starts: rt::Section::new(&STARTS),
        runs: rt::Section::new(&RUNS),
        state_threads: rt::Section::new(&STATE_THREADS),
        class_threads: rt::Section::new(&CLASS_THREADS),
        follow_masks: rt::Section::new(&FOLLOW_MASKS),
        follow_edges: rt::Section::new(&FOLLOW_EDGES),
        word_ranges: rt::Section::new(&WORD_RANGES),
        prefilters: rt::Section::new(&PREFILTERS),
        leads: rt::Section::new(&LEADS),
      },
    };
    #[doc(hidden)]
    #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
    pub struct Engine;
    #[inline(always)]
    pub fn new() -> Engine {
      Engine
    }
    #[automatically_derived]
    impl rt::Engine for Engine {
      const GUARDED: bool = false;
      type Memory = [u64; 0];
      #[inline]
      fn memory(&self) -> Self::Memory {
        [0; 0]
      }
      #[inline(always)]
      fn table(&self) -> &rt::Table {
        TABLE
      }
      const MAY_FALL_BACK: bool = false;
      const MAY_RECOVER_ATTEMPT: bool = false;
      type Modes = rt::ModeStack;
      #[inline(always)]
      fn options(&self) -> rt::Options {
        rt::Options {
          skip_bom: false,
          recovers_attempt: false,
          fallback: None,
          end: None,
        }
      }
      #[inline(always)]
      fn shortcut(&self, windowed: rt::Windowed<'_>, mut pos: usize, mode: usize) -> rt::Shortcut {
        match mode {
          0 => {
            let Some(window) = windowed.window(pos) else { return Err(pos) };
            let first = FLAGS_0[window[0] as usize];
            if first & rt::BLANKS != 0 {
              if FLAGS_0[rt::LATER + window[1] as usize] & rt::BLANKS == 0 {
                return Ok(rt::Lexeme { action: 2, start: pos, end: pos + 1 });
              }
              let (length, stop, end) = if let Some(at) = rt::stop_in::<Run0>(window) {
                (1 + at, window[1 + at], pos + 1 + at)
              } else {
                let Some(more) = windowed.window(pos + 16) else { return Err(pos) };
                let Some(at) = rt::stop_in::<Run0>(more) else { return Err(pos) };
                (17 + at, more[1 + at], pos + 17 + at)
              };
              return Ok(rt::Lexeme { action: 2, start: pos, end });
            } else if first & rt::SINGLE != 0 {
              return Ok(rt::Lexeme { action: 3, start: pos, end: pos + 1 });
            }
            Err(pos)
          }
          1 => {
            let Some(window) = windowed.window(pos) else { return Err(pos) };
            let first = FLAGS_1[window[0] as usize];
            if first & rt::WORD != 0 {
              let Some(at) = rt::stop_in::<Run1>(window) else { return Err(pos) };
              let (length, stop, end) = (1 + at, window[1 + at], pos + 1 + at);
              return Ok(rt::Lexeme { action: 1, start: pos, end });
            } else if first & rt::SINGLE != 0 {
              return Ok(rt::Lexeme { action: 4, start: pos, end: pos + 1 });
            }
            Err(pos)
          }
          _ => Err(pos),
        }
      }
      #[inline(always)]
      fn rare_shortcut(&self, windowed: rt::Windowed<'_>, mut pos: usize, mode: usize) -> rt::Shortcut {
        match mode {
          1 => {
            let Some(window) = windowed.window(pos) else { return Err(pos) };
            let first = FLAGS_1[window[0] as usize];
            if first & rt::WORD != 0 {
              let (length, stop, end) = if let Some(at) = rt::stop_in::<Run1>(window) {
                (1 + at, window[1 + at], pos + 1 + at)
              } else {
                let Some(more) = windowed.window(pos + 16) else { return Err(pos) };
                let Some(at) = rt::stop_in::<Run1>(more) else { return Err(pos) };
                (17 + at, more[1 + at], pos + 17 + at)
              };
              return Ok(rt::Lexeme { action: 1, start: pos, end });
            }
            Err(pos)
          }
          _ => Err(pos),
        }
      }
      #[inline(always)]
      fn shortcut_near_end(&self, windowed: rt::Windowed<'_>, mut pos: usize, mode: usize) -> rt::Shortcut {
        match mode {
          0 => {
            let Some(window) = windowed.pair(pos) else { return Err(pos) };
            let first = FLAGS_0[window[0] as usize];
            if first & rt::BLANKS != 0 {
              if FLAGS_0[rt::LATER + window[1] as usize] & rt::BLANKS == 0 {
                return Ok(rt::Lexeme { action: 2, start: pos, end: pos + 1 });
              }
            } else if first & rt::SINGLE != 0 {
              return Ok(rt::Lexeme { action: 3, start: pos, end: pos + 1 });
            }
            Err(pos)
          }
          1 => {
            let Some(window) = windowed.pair(pos) else { return Err(pos) };
            let first = FLAGS_1[window[0] as usize];
            if first & rt::SINGLE != 0 {
              return Ok(rt::Lexeme { action: 4, start: pos, end: pos + 1 });
            }
            Err(pos)
          }
          _ => Err(pos),
        }
      }
      #[inline]
      fn scan(&mut self, input: &[u8], start: usize, mode: usize, budget: &mut rt::Budget) -> rt::Lexeme {
        let (len, mut pos) = (input.len(), start);
        let (mut end, mut last) = (start, rt::NO_MATCH);
        let action: u32 = 'done: {
          if pos >= len {
            break 'done rt::END;
          }
          'fallback: {
            'to_7: {
              'to_5: {
                match mode {
                  0 => match rt::neighbourhood(TABLE, input, pos, budget) {
                    None => return rt::Lexeme { action: rt::DEFER, start, end: start },
                    Some(column) => match column {
                      0..=11 => {
                        if pos < len {
                          let byte = input[pos];
                          match byte {
                            b'\n' | b' ' => {
                              pos += 1;
                              break 'to_7;
                            }
                            b'#' => {
                              pos += 1;
                              break 'done 0;
                            }
                            b'`' => {
                              pos += 1;
                              break 'done 3;
                            }
                            _ => {}
                          }
                        }
                        break 'fallback;
                      }
                      12..=35 => {
                        if pos < len {
                          let byte = input[pos];
                          match byte {
                            b'\n' | b' ' => {
                              pos += 1;
                              break 'to_7;
                            }
                            b'`' => {
                              pos += 1;
                              break 'done 3;
                            }
                            _ => {}
                          }
                        }
                        break 'fallback;
                      }
                      _ => break 'fallback,
                    },
                  },
                  _ => {
                    let byte = input[pos];
                    if byte >= 0x80 {
                      pos += rt::char_len(byte);
                      break 'to_5;
                    } else {
                      match byte {
                        b'\x00'..=b'_' | b'a'..=b'\x7f' => {
                          pos += 1;
                          break 'to_5;
                        }
                        b'`' => {
                          pos += 1;
                          break 'done 4;
                        }
                        _ => {}
                      }
                    }
                    break 'fallback;
                  }
                }
              };
              pos = rt::run::<Run1>(input, pos);
              break 'done 1;
            };
            pos = rt::run::<Run0>(input, pos);
            break 'done 2;
          };
          rt::cold();
          rt::count(pos - start);
          if pos > end && budget.is_cut_off(input, pos) {
            return rt::Lexeme { action: rt::DEFER, start, end: start };
          }
          pos = end;
          break 'done last;
        };
        rt::Lexeme { action, start, end: pos }
      }
    }
  }
  #[automatically_derived]
  impl<'s> __lexgen::Lexable<'s> for Token {
    type Source = ::core::primitive::str;
    type Error = __lexgen::Error;
    type Extras = usize;
    type Policy = __rt::Discard;
    type Mode = TokenMode;
    type Engine = __engine::Engine;
    #[inline(always)]
    fn engine(_: &<Self as __lexgen::Lexable<'s>>::Extras) -> __engine::Engine {
      __engine::new()
    }
    const __HAS_MORE: ::core::primitive::bool = false;
    const __PLAIN: ::core::primitive::u32 = 2;
    #[inline(always)]
    fn __plain(__action: ::core::primitive::u32, __source: &'s ::core::primitive::str, __start: ::core::primitive::usize, __end: ::core::primitive::usize) -> Self {
      __rt::pick::<Self, 2, { ::core::mem::size_of::<Token>() }>(__action)
    }
    __rt::define_next!(&mut __lexgen::Lexer<'s, Self>, ::core::option::Option<__rt::Item<'s, Self>>);
    #[inline(always)]
    fn __is_hot(__action: ::core::primitive::u32) -> ::core::primitive::bool {
      ::core::matches!(__action, 2)
    }
    #[inline(always)]
    #[allow(deprecated)]
    fn __act_hot(__lexer: &mut __lexgen::Lexer<'s, Self>, __action: ::core::primitive::u32) -> ::core::option::Option<__rt::Item<'s, Self>> {
      use __rt::choices::*;
      match __action {
        2 => __rt::apart(
          #[inline]
          move || {
            __rt::call_unit(
              __lexer,
              || Self::Blanks {},
              |__lexer| {
                let __returned = { __rt::run_callback(__lexer, __rt::verbatim!(|lex| lex.extras += 1)) };
                (&&&__rt::Returned::for_other(&__returned, __lexer)).lexgen_flatten(__returned)
              },
            )
          },
        ),
        _ => ::core::option::Option::None,
      }
    }
    #[inline]
    #[allow(deprecated)]
    fn act(__lexer: &mut __lexgen::Lexer<'s, Self>, __action: ::core::primitive::u32) -> ::core::option::Option<__rt::Item<'s, Self>> {
      use __rt::choices::*;
      match __action {
        3 => {
          if let ::core::result::Result::Err(__error) = __lexer.push_mode(TokenMode::Text) {
            return ::core::option::Option::Some(::core::result::Result::Err(__error));
          }
          ::core::option::Option::Some(::core::result::Result::Ok(Self::Tick {}))
        }
        4 => {
          if let ::core::result::Result::Err(__error) = __lexer.pop_mode() {
            return ::core::option::Option::Some(::core::result::Result::Err(__error));
          }
          ::core::option::Option::Some(::core::result::Result::Ok(Self::Tick {}))
        }
        _ => __rt::no_such_action(),
      }
    }
    #[inline]
    fn error(__lexer: &mut __lexgen::Lexer<'s, Self>, __kind: __lexgen::ErrorKind) -> __lexgen::Error {
      __rt::default_error(__lexer, __kind)
    }
  }
  #[automatically_derived]
  impl __rt::Constants<2> for Token {
    const ALL: [Self; 2] = [Self::Heading {}, Self::Text {}];
  }
  #[automatically_derived]
  impl __lexgen::stream::Streamable for Token {
    type Token<'__lent> = Token;
    type Source = ::core::primitive::str;
    type Extras = usize;
    type Engine = __engine::Engine;
    const __CAN_UNWIND: ::core::primitive::bool = ::core::cfg!(panic = "unwind");
    #[inline(always)]
    fn copy_extras(__extras: &<Self as __lexgen::stream::Streamable>::Extras) -> ::core::option::Option<usize> {
      use __rt::choices::*;
      (&__rt::Probe::<usize>::NEW).lexgen_copy().copy(__extras)
    }
    #[inline]
    fn reach(__action: ::core::primitive::u32) -> __lexgen::stream::Reach {
      match __action {
        _ => __lexgen::stream::Reach::Token,
      }
    }
  }
  const _: () = {
    use __rt::{cold as extras, cold as reader, cold as source};
    #[automatically_derived]
    #[allow(dead_code)]
    impl Token {
      #[doc = r" A lexer over `reader`, whose tokens may borrow from its buffer."]
      #[inline]
      fn from_reader<__R: __rt::Read>(reader: __R) -> __lexgen::stream::ReadLexer<Token, __R>
      where
        for<'__any> usize: ::core::default::Default,
      {
        __lexgen::stream::ReadLexer::with_extras(reader, ::core::default::Default::default())
      }
    }
  };
  const _: () = {
    use __rt::{cold as extras, cold as reader, cold as source};
    #[automatically_derived]
    #[allow(dead_code)]
    impl Token {
      #[doc = r" An iterator over the tokens of `source`."]
      #[inline]
      fn lexer<'s>(source: &'s ::core::primitive::str) -> __lexgen::Lexer<'s, Self>
      where
        <Self as __lexgen::Lexable<'s>>::Extras: ::core::default::Default,
      {
        __lexgen::Lexer::new(source)
      }
      #[doc = r" An iterator over the tokens of `source`, with these `extras`."]
      #[inline]
      fn lexer_with_extras<'s>(source: &'s ::core::primitive::str, extras: usize) -> __lexgen::Lexer<'s, Self> {
        __lexgen::Lexer::with_extras(source, extras)
      }
      #[doc = b"<85 characters, 83c9f62f>"]
      #[inline]
      fn find_iter<'s>(source: &'s ::core::primitive::str) -> __lexgen::FindIter<'s, Self>
      where
        <Self as __lexgen::Lexable<'s>>::Extras: ::core::default::Default,
      {
        __lexgen::FindIter::new(__lexgen::Lexer::new(source))
      }
    }
  };
};
