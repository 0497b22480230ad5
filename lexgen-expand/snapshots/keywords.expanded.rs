const _: () = {
  use :: lexgen_runtime as __lexgen;
  use ::lexgen_runtime::__private as __rt;
  mod __engine {
    const KEYWORDS_4: &rt::Keywords = {
      let hasher = rt::Hasher {
        multiplier: 1442695040553122353,
        high_multiplier: 0,
        folds: false,
      };
      &rt::Keywords::new(hasher, 4, false, 2, b"<235 characters, 6599ba7a>")
    };
    const FLAGS_0: &[u32; 512] = &[
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 196608, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 266245, 266245, 266245, 266245, 266245, 266245, 266245, 266245, 266245, 266245, 0, 0, 528386, 0, 0, 0, 0, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 0, 0, 0, 0, 32768, 0, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 294912, 294912, 294912, 294912, 294912, 294912, 294912, 294912, 294912, 294912, 0, 0, 0, 524288, 0, 0, 0, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 0, 0, 0, 0, 32768, 0, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 32768, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
      0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    ];
    const MEMBERS_0: &[u8; 256] = b"<1027 characters, aa7ff343>";
    struct Run0;
    impl rt::Run for Run0 {
      const MEMBERS: rt::Members = Some(MEMBERS_0);
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector
          .within::<b'0', b'9'>()
          .or(vector.is::<b'_'>())
          .or(vector.folded().within::<b'a', b'z'>())
          .misses()
      }
    }
    const MEMBERS_1: &[u8; 256] = b"<1027 characters, 125fafc1>";
    struct Run1;
    impl rt::Run for Run1 {
      const MEMBERS: rt::Members = Some(MEMBERS_1);
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.is::<b' '>().misses()
      }
    }
    const MEMBERS_2: &[u8; 256] = b"<1027 characters, 77a0e5d8>";
    struct Run2;
    impl rt::Run for Run2 {
      const MEMBERS: rt::Members = Some(MEMBERS_2);
      #[inline]
      fn stops(vector: rt::Vector) -> rt::Marks {
        vector.within::<b':', b'/'>().hits()
      }
    }
    static CLASSES: [u8; 1792] = *b"<4105 characters, ccdefc2b>";
    static STATES: [u8; 1224] = *b"<2582 characters, 188e422b>";
    static STARTS: [u8; 8] = *b"\x12\0\0\0\0\0\0\0";
    static RUNS: [u8; 384] = *b"<627 characters, bb619712>";
    static STATE_THREADS: [u8; 80] = *b"<179 characters, cdc1dbc4>";
    static CLASS_THREADS: [u8; 104] = *b"<214 characters, f9fb2512>";
    static FOLLOW_MASKS: [u8; 72] = *b"<159 characters, 2b6ad652>";
    static FOLLOW_EDGES: [u8; 36] = *b"\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0\t\0\0\0";
    static WORD_RANGES: [u8; 0] = *b"";
    static PREFILTERS: [u8; 832] = *b"<1505 characters, 4e62c66a>";
    static LEADS: [u8; 0] = *b"";
    const TABLE: &rt::Table = &rt::Table {
      dimensions: rt::Dimensions {
        is_bytes: false,
        is_dense: true,
        is_single_word: true,
        shift_mask: 36,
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
            let length = 1 + rt::stop_up_to_16::<Run1>(window);
            pos += length;
            let Some(next) = windowed.window(pos) else { return Err(pos) };
            (window, first) = (next, FLAGS_0[next[0] as usize]);
          }
        }
        if first & rt::WORD != 0 {
          let Some(at) = rt::stop_in::<Run0>(window) else { return Err(pos) };
          let (length, stop, end) = (1 + at, window[1 + at], pos + 1 + at);
          let looked_up = KEYWORDS_4.look_up(rt::key_bytes(window), length);
          return Ok(rt::Lexeme { action: looked_up, start: pos, end });
        } else if first & rt::SINGLE != 0 {
          if first & FLAGS_0[rt::LATER + window[1] as usize] < rt::RESTRICTED {
            return Ok(rt::Lexeme { action: first & rt::ACTION, start: pos, end: pos + 1 });
          }
          rt::cold();
        }
        Err(pos)
      }
      #[inline(always)]
      fn rare_shortcut(&self, windowed: rt::Windowed<'_>, mut pos: usize, mode: usize) -> rt::Shortcut {
        let Some(window) = windowed.window(pos) else { return Err(pos) };
        let first = FLAGS_0[window[0] as usize];
        if first & rt::WORD != 0 {
          let (length, stop, end) = if let Some(at) = rt::stop_in::<Run0>(window) {
            (1 + at, window[1 + at], pos + 1 + at)
          } else {
            let Some(more) = windowed.window(pos + 16) else { return Err(pos) };
            let Some(at) = rt::stop_in::<Run0>(more) else { return Err(pos) };
            (17 + at, more[1 + at], pos + 17 + at)
          };
          let looked_up = KEYWORDS_4.look_up(rt::key_bytes(window), length);
          return Ok(rt::Lexeme { action: looked_up, start: pos, end });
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
          if first & FLAGS_0[rt::LATER + window[1] as usize] < rt::RESTRICTED {
            return Ok(rt::Lexeme { action: first & rt::ACTION, start: pos, end: pos + 1 });
          }
          rt::cold();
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
          'keywords_4: {
            'fallback: {
              let byte = input[pos];
              match byte {
                b' ' => {
                  pos += 1;
                  pos = rt::run::<Run1>(input, pos);
                  break 'done rt::SKIP;
                }
                b'/' => {
                  pos += 1;
                  if pos < len {
                    let byte = input[pos];
                    match byte {
                      b'*' => {
                        pos += 1;
                        'at_7: loop {
                          pos = rt::run_to_pair::<rt::AnyByte, b'*', b'/'>(input, pos);
                          if pos < len {
                            let byte = input[pos];
                            match byte {
                              b'*' => {
                                pos += 1;
                                'at_9: loop {
                                  if pos < len {
                                    let byte = input[pos];
                                    if byte >= 0x80 {
                                      pos += rt::char_len(byte);
                                      continue 'at_7;
                                    } else {
                                      match byte {
                                        b'\x00'..=b')' | b'+'..=b'.' | b'0'..=b'\x7f' => {
                                          pos += 1;
                                          continue 'at_7;
                                        }
                                        b'*' => {
                                          pos += 1;
                                          continue 'at_9;
                                        }
                                        b'/' => {
                                          pos += 1;
                                          break 'done rt::SKIP;
                                        }
                                        _ => {}
                                      }
                                    }
                                  }
                                  break 'fallback;
                                }
                              }
                              _ => {}
                            }
                          }
                          break 'fallback;
                        }
                      }
                      _ => {}
                    }
                  }
                  break 'fallback;
                }
                b'0'..=b'9' => {
                  pos += 1;
                  pos = rt::run::<Run2>(input, pos);
                  break 'done 5;
                }
                b'<' => {
                  pos += 1;
                  if pos < len {
                    let byte = input[pos];
                    match byte {
                      b'=' => {
                        pos += 1;
                        break 'done 3;
                      }
                      _ => {}
                    }
                  }
                  break 'done 2;
                }
                b'A'..=b'Z' | b'_' | b'a'..=b'z' => {
                  pos += 1;
                  pos = rt::run::<Run0>(input, pos);
                  break 'keywords_4;
                }
                _ => {}
              }
              break 'fallback;
            };
            rt::cold();
            rt::count(pos - start);
            if pos > end && !budget.allows(input, end, pos) {
              return rt::Lexeme { action: rt::DEFER, start, end: start };
            }
            pos = end;
            if last == 4 {
              break 'keywords_4;
            }
            break 'done last;
          };
          break 'done KEYWORDS_4.look_up(&rt::bytes_at(input, start), pos - start);
        };
        rt::Lexeme { action, start, end: pos }
      }
    }
  }
  #[automatically_derived]
  impl<'s> __lexgen::Lexable<'s> for Token<'s> {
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
    const __PLAIN: ::core::primitive::u32 = 5;
    #[inline(always)]
    fn __plain(__action: ::core::primitive::u32, __source: &'s ::core::primitive::str, __start: ::core::primitive::usize, __end: ::core::primitive::usize) -> Self {
      let __token = __rt::pick::<Self, 5, { ::core::mem::size_of::<Token<'static>>() }>(__action);
      if __action < 4 {
        return __token;
      }
      let __text = __rt::text(__source, __start, __end);
      let __blank = ::core::mem::ManuallyDrop::new(__token);
      match *__blank {
        Self::Name(_) => Self::Name(__text),
        _ => ::core::mem::ManuallyDrop::into_inner(__blank),
      }
    }
    __rt::define_next!(&mut __lexgen::Lexer<'s, Self>, ::core::option::Option<__rt::Item<'s, Self>>);
    #[inline]
    #[allow(deprecated)]
    fn act(__lexer: &mut __lexgen::Lexer<'s, Self>, __action: ::core::primitive::u32) -> ::core::option::Option<__rt::Item<'s, Self>> {
      use __rt::choices::*;
      match __action {
        5 => ::core::option::Option::Some(::core::result::Result::Ok(Self::Int(match (&__rt::Probe::<u64>::NEW).lexgen_field().read::<u64, _>(__lexer.slice()) {
          ::core::result::Result::Ok(__value) => __value,
          ::core::result::Result::Err(__cause) => {
            let __error = (&__rt::probe_cause(__lexer, &__cause)).lexgen_cause().raise(__lexer, __cause);
            return ::core::option::Option::Some(::core::result::Result::Err(__error));
          }
        }))),
        _ => __rt::no_such_action(),
      }
    }
    #[inline]
    fn error(__lexer: &mut __lexgen::Lexer<'s, Self>, __kind: __lexgen::ErrorKind) -> __lexgen::Error {
      __rt::default_error(__lexer, __kind)
    }
  }
  #[automatically_derived]
  impl<'s> __rt::Constants<5> for Token<'s> {
    const ALL: [Self; 5] = [Self::If {}, Self::Else {}, Self::Less {}, Self::AtMost {}, Self::Name("")];
  }
  #[automatically_derived]
  impl<'s> __lexgen::stream::Streamable for Token<'s> {
    type Token<'__lent> = Token<'__lent>;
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
    impl<'s> Token<'s> {
      #[doc = r" A lexer over `reader`, whose tokens may borrow from its buffer."]
      #[inline]
      fn from_reader<__R: __rt::Read>(reader: __R) -> __lexgen::stream::ReadLexer<Token<'static>, __R>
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
    impl<'s> Token<'s> {
      #[doc = r" An iterator over the tokens of `source`."]
      #[inline]
      fn lexer(source: &'s ::core::primitive::str) -> __lexgen::Lexer<'s, Self>
      where
        <Self as __lexgen::Lexable<'s>>::Extras: ::core::default::Default,
      {
        __lexgen::Lexer::new(source)
      }
      #[doc = r" An iterator over the tokens of `source`, with these `extras`."]
      #[inline]
      fn lexer_with_extras(source: &'s ::core::primitive::str, extras: ()) -> __lexgen::Lexer<'s, Self> {
        __lexgen::Lexer::with_extras(source, extras)
      }
      #[doc = b"<85 characters, 83c9f62f>"]
      #[inline]
      fn find_iter(source: &'s ::core::primitive::str) -> __lexgen::FindIter<'s, Self>
      where
        <Self as __lexgen::Lexable<'s>>::Extras: ::core::default::Default,
      {
        __lexgen::FindIter::new(__lexgen::Lexer::new(source))
      }
    }
  };
};
