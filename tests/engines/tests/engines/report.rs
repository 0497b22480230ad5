//! Sums up a test over many grammars. Which of them fail often points at the cause.

/// Panics if any grammar failed, with the names of all that did and the shortest reports.
pub fn report(outcomes: impl Iterator<Item = (String, Result<(), String>)>) {
    const SHOWN: usize = 3;
    let outcomes: Vec<_> = outcomes.collect();
    assert!(!outcomes.is_empty(), "no grammar was tested");

    let mut failures: Vec<_> = (outcomes.iter())
        .filter_map(|(name, outcome)| Some((name.as_str(), outcome.as_ref().err()?)))
        .collect();
    failures.sort_by_key(|(_, message)| message.len());
    let names: Vec<_> = failures.iter().map(|&(name, _)| name).collect();
    let shown = failures.iter().take(SHOWN);
    let details: Vec<_> = shown.map(|(name, message)| format!("// {name}\n{message}")).collect();
    assert!(
        failures.is_empty(),
        "{} of {} grammars fail: {}\n\n{}",
        failures.len(),
        outcomes.len(),
        names.join(" "),
        details.join("\n\n"),
    );
}
