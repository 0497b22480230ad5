//! `count GENERATOR GRAMMAR ROUNDS` lexes the standard input, and prints its tokens' count and hash.

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [generator, grammar, rounds] = &arguments[..] else { panic!("three arguments") };
    let fold = targets::fold(generator, grammar).expect("a lexer");
    let input = std::io::read_to_string(std::io::stdin()).expect("UTF-8");
    let rounds = 0..rounds.parse::<usize>().expect("a number");
    let digest = rounds.fold(Default::default(), |_, _| std::hint::black_box(fold(&input)));
    println!("{} {:020}", digest.tokens, digest.hash);
}
