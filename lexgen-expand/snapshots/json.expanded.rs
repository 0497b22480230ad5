const _: () = {
  use :: lexgen_runtime as __lexgen;
  use ::lexgen_runtime::__private as __rt;
  mod __engine {
    const FLAGS_0: &[u32; 512] = &[
      0, 0, 0, 0, 0, 0, 0, 0, 0, 196608, 196608, 0, 0, 196608, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 196608, 0, 16389, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4098, 294916, 0, 0, 32772, 32772, 32772, 32772, 32772, 32772, 32772, 32772, 32772, 32772, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4096, 0, 4097, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144,
      262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 294912, 262144, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144,
      262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144, 262144,
    ];
    struct Run0;
    impl rt::Run for Run0 {
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.is::<b'"'>().or(vector.is::<b'\\'>()).hits()
      }
    }
    const MEMBERS_0: &[u8; 256] = b"<1027 characters, 77a0e5d8>";
    struct Run1;
    impl rt::Run for Run1 {
      const MEMBERS: rt::Members = Some(MEMBERS_0);
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.within::<b':', b'/'>().hits()
      }
    }
    const MEMBERS_1: &[u8; 256] = b"<1027 characters, ba97169e>";
    struct Run2;
    impl rt::Run for Run2 {
      const MEMBERS: rt::Members = Some(MEMBERS_1);
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.within::<b'\t', b'\n'>().or(vector.is::<b'\r'>()).or(vector.is::<b' '>()).misses()
      }
    }
    static CLASSES: [u8; 1792] = *b"<3925 characters, 432c538f>";
    static STATES: [u8; 1292] = *b"<2749 characters, a9cae15b>";
    static STARTS: [u8; 8] = *b"\x13\0\0\0\0\0\0\0";
    static RUNS: [u8; 384] = *b"<435 characters, 58d38c72>";
    static STATE_THREADS: [u8; 64] = *b"<137 characters, 8c97e0c9>";
    static CLASS_THREADS: [u8; 112] = *b"<239 characters, 174651a4>";
    static FOLLOW_MASKS: [u8; 72] = *b"<149 characters, 180a60cd>";
    static FOLLOW_EDGES: [u8; 36] = *b"\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0";
    static WORD_RANGES: [u8; 0] = *b"";
    static PREFILTERS: [u8; 832] = *b"<1553 characters, 2f93a93a>";
    static LEADS: [u8; 0] = *b"";
    const TABLE: &rt::Table = &rt::Table {
      dimensions: rt::Dimensions {
        is_bytes: false,
        is_dense: true,
        is_single_word: true,
        shift_mask: 68,
        modes: 1,
        contexts: 0,
        thread_words: 1,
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
      const GUARDED: bool = true;
      type Memory = [u64; 4];
      #[inline]
      fn memory(&self) -> Self::Memory {
        [0; 4]
      }
      #[inline(always)]
      fn table(&self) -> &rt::Table {
        TABLE
      }
      const MAY_FALL_BACK: bool = false;
      const MAY_RECOVER_ATTEMPT: bool = false;
      type Modes = ();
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
        let Some(mut window) = windowed.window(pos) else { return Err(pos) };
        let mut first = FLAGS_0[window[0] as usize];
        if first & rt::GAP != 0 {
          first = FLAGS_0[window[1] as usize];
          if first & rt::AFTER_GAP == 0 {
            pos += 1;
            let Some(next) = windowed.window(pos) else { return Err(pos) };
            window = next;
          } else {
            let length = 1 + rt::stop_up_to_16::<Run2>(window);
            pos += length;
            let Some(next) = windowed.window(pos) else { return Err(pos) };
            (window, first) = (next, FLAGS_0[next[0] as usize]);
          }
        }
        if first & rt::SINGLE != 0 {
          return Ok(rt::Lexeme { action: first & rt::ACTION, start: pos, end: pos + 1 });
        } else if first & rt::QUOTED != 0 {
          let (length, stop, end) = if let Some(at) = rt::stop_in::<Run0>(window) {
            (2 + at, window[1 + at], pos + 2 + at)
          } else {
            let Some(more) = windowed.window(pos + 16) else { return Err(pos) };
            let Some(at) = rt::stop_in::<Run0>(more) else { return Err(pos) };
            (18 + at, more[1 + at], pos + 18 + at)
          };
          if stop == b'"' {
            return Ok(rt::Lexeme { action: 5, start: pos, end });
          }
          rt::cold();
        } else if first & rt::WORD != 0 && first & FLAGS_0[rt::LATER + window[1] as usize] < rt::RESTRICTED {
          let (length, stop, end) = if let Some(at) = rt::stop_in::<Run1>(window) {
            (1 + at, window[1 + at], pos + 1 + at)
          } else {
            let Some(more) = windowed.window(pos + 16) else { return Err(pos) };
            let Some(at) = rt::stop_in::<Run1>(more) else { return Err(pos) };
            (17 + at, more[1 + at], pos + 17 + at)
          };
          if FLAGS_0[rt::LATER + stop as usize] & rt::WORD == 0 {
            return Ok(rt::Lexeme { action: 4, start: pos, end });
          }
          rt::cold();
        }
        Err(pos)
      }
      #[inline(always)]
      fn shortcut_near_end(&self, windowed: rt::Windowed<'_>, mut pos: usize, mode: usize) -> rt::Shortcut {
        let Some(mut window) = windowed.pair(pos) else { return Err(pos) };
        let mut first = FLAGS_0[window[0] as usize];
        let is_lone = FLAGS_0[window[1] as usize] & rt::AFTER_GAP == 0;
        pos += ((first & rt::GAP != 0) & is_lone) as usize;
        let Some(next) = windowed.pair(pos) else { return Err(pos) };
        (window, first) = (next, FLAGS_0[next[0] as usize]);
        if first & rt::SINGLE != 0 {
          return Ok(rt::Lexeme { action: first & rt::ACTION, start: pos, end: pos + 1 });
        }
        Err(pos)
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
            'to_6: {
              let byte = input[pos];
              match byte {
                b'\t'..=b'\n' | b'\r' | b' ' => {
                  pos += 1;
                  pos = rt::run::<Run2>(input, pos);
                  break 'done rt::SKIP;
                }
                b'\"' => {
                  pos += 1;
                  'at_3: loop {
                    pos = rt::run::<Run0>(input, pos);
                    if pos < len {
                      let byte = input[pos];
                      match byte {
                        b'\"' => {
                          pos += 1;
                          break 'done 5;
                        }
                        b'\\' => {
                          pos += 1;
                          if pos < len {
                            let byte = input[pos];
                            if byte >= 0x80 {
                              pos += rt::char_len(byte);
                              continue 'at_3;
                            } else {
                              match byte {
                                b'\x00'..=b'\t' | b'\x0b'..=b'\x7f' => {
                                  pos += 1;
                                  continue 'at_3;
                                }
                                _ => {}
                              }
                            }
                          }
                          break 'fallback;
                        }
                        _ => {}
                      }
                    }
                    break 'fallback;
                  }
                }
                b',' => {
                  pos += 1;
                  break 'done 2;
                }
                b'-' => {
                  pos += 1;
                  if pos < len {
                    let byte = input[pos];
                    match byte {
                      b'0'..=b'9' => {
                        pos += 1;
                        break 'to_6;
                      }
                      _ => {}
                    }
                  }
                  break 'fallback;
                }
                b'0'..=b'9' => {
                  pos += 1;
                  break 'to_6;
                }
                b'[' => {
                  pos += 1;
                  break 'done 0;
                }
                b']' => {
                  pos += 1;
                  break 'done 1;
                }
                b'n' => {
                  pos += 1;
                  if pos < len {
                    let byte = input[pos];
                    match byte {
                      b'u' => {
                        pos += 1;
                        if pos < len {
                          let byte = input[pos];
                          match byte {
                            b'l' => {
                              pos += 1;
                              if pos < len {
                                let byte = input[pos];
                                match byte {
                                  b'l' => {
                                    pos += 1;
                                    break 'done 3;
                                  }
                                  _ => {}
                                }
                              }
                              break 'fallback;
                            }
                            _ => {}
                          }
                        }
                        break 'fallback;
                      }
                      _ => {}
                    }
                  }
                  break 'fallback;
                }
                _ => {}
              }
              break 'fallback;
            };
            pos = rt::run::<Run1>(input, pos);
            if pos < len {
              let byte = input[pos];
              match byte {
                b'.' => {
                  last = 4;
                  end = pos;
                  pos += 1;
                  if pos < len {
                    let byte = input[pos];
                    match byte {
                      b'0'..=b'9' => {
                        pos += 1;
                        pos = rt::run::<Run1>(input, pos);
                        break 'done 4;
                      }
                      _ => {}
                    }
                  }
                  break 'fallback;
                }
                _ => {}
              }
            }
            break 'done 4;
          };
          rt::cold();
          rt::count(pos - start);
          if pos > end && !budget.allows(input, end, pos) {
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
    type Extras = ();
    type Policy = __rt::Discard;
    type Mode = ();
    type Engine = __engine::Engine;
    #[inline(always)]
    fn engine(_: &<Self as __lexgen::Lexable<'s>>::Extras) -> __engine::Engine {
      __engine::new()
    }
    const __HAS_MORE: ::core::primitive::bool = false;
    const __PLAIN: ::core::primitive::u32 = 6;
    #[inline(always)]
    fn __plain(__action: ::core::primitive::u32, __source: &'s ::core::primitive::str, __start: ::core::primitive::usize, __end: ::core::primitive::usize) -> Self {
      __rt::pick::<Self, 6, { ::core::mem::size_of::<Token>() }>(__action)
    }
    __rt::define_next!(&mut __lexgen::Lexer<'s, Self>, ::core::option::Option<__rt::Item<'s, Self>>);
    #[inline]
    #[allow(deprecated)]
    fn act(__lexer: &mut __lexgen::Lexer<'s, Self>, __action: ::core::primitive::u32) -> ::core::option::Option<__rt::Item<'s, Self>> {
      use __rt::choices::*;
      match __action {
        _ => __rt::no_such_action(),
      }
    }
    #[inline]
    fn error(__lexer: &mut __lexgen::Lexer<'s, Self>, __kind: __lexgen::ErrorKind) -> __lexgen::Error {
      __rt::default_error(__lexer, __kind)
    }
  }
  #[automatically_derived]
  impl __rt::Constants<6> for Token {
    const ALL: [Self; 6] = [Self::Open {}, Self::Close {}, Self::Comma {}, Self::Null {}, Self::Number {}, Self::String {}];
  }
  #[automatically_derived]
  impl __lexgen::stream::Streamable for Token {
    type Token<'__lent> = Token;
    type Source = ::core::primitive::str;
    type Extras = ();
    type Engine = __engine::Engine;
    const __CAN_UNWIND: ::core::primitive::bool = ::core::cfg!(panic = "unwind");
    #[inline(always)]
    fn copy_extras(__extras: &<Self as __lexgen::stream::Streamable>::Extras) -> ::core::option::Option<()> {
      use __rt::choices::*;
      (&__rt::Probe::<()>::NEW).lexgen_copy().copy(__extras)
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
        for<'__any> (): ::core::default::Default,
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
      fn lexer_with_extras<'s>(source: &'s ::core::primitive::str, extras: ()) -> __lexgen::Lexer<'s, Self> {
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
