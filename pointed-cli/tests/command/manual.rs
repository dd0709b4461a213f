use crate::run::pointed;

/// The words of a command line whose only quoting is `'...'`.
fn words(line: &str) -> Vec<&str> {
    let pieces = line.split('\'').enumerate();
    pieces
        .flat_map(|(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() })
        .collect()
}

#[test]
fn the_manual_shows_real_output() {
    // The manual is not part of this package, so a published copy has none to check.
    let page = |name| std::fs::read_to_string(format!("{}/../docs/{name}.md", env!("CARGO_MANIFEST_DIR")));
    let (Ok(command), Ok(trace)) = (page("command"), page("trace")) else {
        return;
    };
    let manual = command + &trace;
    for example in manual.replace('\r', "").split("$ pointed ").skip(1) {
        let (line, shown) = example.split("```").next().unwrap().split_once('\n').unwrap();
        assert_eq!(pointed(&words(line)).stdout, shown, "pointed {line}");
    }
}
