//! The flags of each algorithm, made from its descriptor. One that belongs to another algorithm is
//! refused, not ignored.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches};

use super::{Failure, Outcome};
use crate::Monitor;
use crate::cluster::parameter::{Kind, Parameter, SEED, Value};
use crate::cluster::{Algorithm, Setting};
use crate::formats::groups::{self, Purpose};

/// ClusterONE's own program has a flag to turn each of these off, and another word for a choice.
const NEGATIONS: [(&str, &str); 2] =
    [("no-fluff", "fluff"), ("no-keep-initial-seeds", "keep-initial-seeds")];
const SYNONYMS: [(&str, &str); 1] = [("meet/min", "simpson")];

/// Reads what follows `-a` as that algorithm with its defaults.
pub(super) fn algorithm_by_id() -> impl TypedValueParser<Value = Algorithm> {
    let ids = Algorithm::all().into_iter().map(|algorithm| {
        let descriptor = algorithm.descriptor();
        PossibleValue::new(descriptor.id).help(descriptor.summary)
    });
    PossibleValuesParser::new(ids).try_map(|id| {
        let is_named = |algorithm: &Algorithm| algorithm.descriptor().id.eq_ignore_ascii_case(&id);
        Algorithm::all().into_iter().find(is_named).ok_or("no such algorithm")
    })
}

/// The flags that were given, each with the text after it. Algorithms may share a flag and mean
/// different things by it, so its text is read only once the algorithm is known.
pub(super) struct AlgorithmArgs(Vec<(&'static Parameter, String)>);

/// The algorithms that take this flag.
fn owners(parameter: &Parameter) -> Vec<Algorithm> {
    Algorithm::all().into_iter().filter(|algorithm| takes(algorithm, parameter)).collect()
}

fn takes(algorithm: &Algorithm, parameter: &Parameter) -> bool {
    algorithm.setting(parameter.flag).is_some()
}

/// Every parameter once, at its default, even if several algorithms share it.
fn distinct_settings(algorithms: &[Algorithm]) -> Vec<Setting<'_>> {
    let mut distinct: Vec<Setting<'_>> = Vec::new();
    for setting in algorithms.iter().flat_map(Algorithm::settings) {
        if distinct.iter().all(|known| known.parameter.flag != setting.parameter.flag) {
            distinct.push(setting);
        }
    }
    distinct
}

/// What the flag does and its default: once, or for each of its owners if they differ.
fn help_for(parameter: &Parameter) -> String {
    let mut helps = Vec::new();
    let mut labelled = Vec::new();
    for owner in owners(parameter) {
        let Some(Setting { parameter, value, .. }) = owner.setting(parameter.flag) else {
            continue;
        };
        let help = match value.text().filter(|text| !text.is_empty()) {
            Some(default) => format!("{} [default: {default}]", parameter.help),
            None => parameter.help.to_owned(),
        };
        labelled.push(format!("{}: {help}", owner.title()));
        helps.push(help);
    }
    helps.dedup();
    if helps.len() == 1 { helps.concat() } else { labelled.join("\n") }
}

fn argument(Setting { parameter, .. }: &Setting<'_>) -> Arg {
    let titles: Vec<&str> = owners(parameter).iter().map(Algorithm::title).collect();
    let argument = Arg::new(parameter.flag).help_heading(titles.join(" and "));
    let argument = match parameter.flag.parse::<char>() {
        Ok(letter) => argument.short(letter),
        Err(_) => argument.long(parameter.flag).short(parameter.short),
    };
    let help = help_for(parameter);
    match parameter.kind {
        Kind::Switch { flag_sets: true } => argument.action(ArgAction::SetTrue).help(help),
        Kind::Switch { flag_sets: false } => argument
            .action(ArgAction::SetTrue)
            .help(format!("Do not {}", parameter.label.to_lowercase())),
        Kind::Choice(_) => {
            let words = parameter.kind.words().into_iter().map(|word| {
                let synonyms = SYNONYMS.into_iter().filter(|&(_, meaning)| meaning == word);
                PossibleValue::new(word).aliases(synonyms.map(|(synonym, _)| synonym))
            });
            argument.value_name("WORD").value_parser(PossibleValuesParser::new(words)).help(help)
        }
        Kind::Falling => {
            argument.action(ArgAction::Append).value_name(forms(parameter.kind)).help(help)
        }
        Kind::Seeds(_) => {
            argument.value_name("METHOD").help(format!("{help}. One of {}", forms(parameter.kind)))
        }
        Kind::Number(_) | Kind::Optional(_) | Kind::NumberOr(..) | Kind::ChoiceOrCount { .. } => {
            argument.value_name(forms(parameter.kind)).help(help)
        }
    }
}

/// What may follow a flag, as in `X|auto`.
fn forms(kind: Kind) -> String {
    let mut forms = kind.words();
    if let Some(range) = kind.range() {
        forms.insert(0, if range.is_whole { "N" } else { "X" });
    }
    if let Kind::Falling = kind {
        forms.push("10,5,2");
    }
    if let Kind::Seeds(_) = kind {
        forms.extend(["file(F)", "stdin", "single(A,B)"]);
    }
    forms.join("|")
}

impl clap::Args for AlgorithmArgs {
    fn augment_args(command: clap::Command) -> clap::Command {
        let negations = NEGATIONS.map(|(negation, flag)| {
            Arg::new(negation)
                .long(negation)
                .action(ArgAction::SetTrue)
                .overrides_with(flag)
                .hide(true)
        });
        command.args(distinct_settings(&Algorithm::all()).iter().map(argument)).args(negations)
    }

    fn augment_args_for_update(command: clap::Command) -> clap::Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for AlgorithmArgs {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut given = Vec::new();
        for Setting { parameter, .. } in distinct_settings(&Algorithm::all()) {
            if let Kind::Switch { .. } = parameter.kind {
                if matches.get_flag(parameter.flag) {
                    given.push((parameter, String::new()));
                }
            } else if let Some(texts) = matches.get_many::<String>(parameter.flag) {
                given.push((parameter, texts.cloned().collect::<Vec<_>>().join(",")));
            }
        }
        Ok(Self(given))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}

impl AlgorithmArgs {
    /// Takes out `--seed`, for a command that has another use for it.
    pub fn take_seed(&mut self) -> Outcome<Option<u64>> {
        let Some(place) = self.0.iter().position(|(parameter, _)| parameter.flag == SEED.flag)
        else {
            return Ok(None);
        };
        let (parameter, text) = self.0.remove(place);
        Ok(value_of(parameter, &text, &Monitor::default())?.whole())
    }

    /// Fails if a flag was given that the algorithm, or the lack of one, has no use for.
    pub fn check_fit(&self, algorithm: Option<&Algorithm>) -> Outcome {
        for (parameter, _) in &self.0 {
            if algorithm.is_none_or(|algorithm| !takes(algorithm, parameter)) {
                let ids: Vec<&str> =
                    owners(parameter).iter().map(|owner| owner.descriptor().id).collect();
                let cause = format!("{} needs -a {}", parameter.dashed(), ids.join(" or -a "));
                return Err(Failure::usage(cause));
            }
        }
        Ok(())
    }

    pub fn applied_to(&self, mut algorithm: Algorithm, monitor: &Monitor) -> Outcome<Algorithm> {
        self.check_fit(Some(&algorithm))?;
        for (parameter, text) in &self.0 {
            let own = algorithm.setting(parameter.flag).map_or(*parameter, |own| own.parameter);
            algorithm.set(own, value_of(own, text, monitor)?);
        }
        algorithm.validate().map_err(Failure::usage)?;
        Ok(algorithm)
    }
}

fn value_of(parameter: &Parameter, text: &str, monitor: &Monitor) -> Outcome<Value<'static>> {
    let file = text.strip_prefix("file(").and_then(|rest| rest.strip_suffix(')'));
    let file = file.or((text == "stdin").then_some("-"));
    let synonym = SYNONYMS.into_iter().find(|&(synonym, _)| synonym == text);
    let text = synonym.map_or(text, |(_, meaning)| meaning);
    match (parameter.kind, file) {
        (Kind::Switch { flag_sets }, _) => Ok(Value::Switch(flag_sets)),
        (Kind::Seeds(_), Some(path)) => {
            let seeds = groups::read(&PathBuf::from(path).into(), Purpose::Seeds, monitor)?;
            Ok(Value::Sets(seeds.groups.into_iter().map(|seed| seed.members.concat()).collect()))
        }
        (kind, _) => kind.parse(text).ok_or_else(|| {
            let forms = forms(kind).replace('N', "a whole number").replace('X', "a number");
            let expected = forms.replace('|', " or ");
            Failure::usage(format!("{} takes {expected}, not \"{text}\"", parameter.dashed()))
        }),
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use crate::Monitor;
    use crate::analysis::{Run, recipe};
    use crate::cli::{Arguments, Command};
    use crate::cluster::parameter::{Kind, Role, Value};
    use crate::cluster::{Algorithm, Setting};

    /// A value that the parameter takes, and does not have now.
    fn another_value(setting: &Setting<'_>) -> Value<'static> {
        let kind = setting.parameter.kind;
        if let Kind::Switch { .. } = kind {
            return Value::Switch(!setting.value.is_on());
        }
        let texts = kind.words().into_iter().chain(["7", "0.7"]);
        let is_another = |value: &Value<'_>| {
            value.text() != setting.value.text() && setting.parameter.check(value).is_ok()
        };
        texts.filter_map(|text| kind.parse(text)).find(is_another).unwrap()
    }

    #[test]
    fn every_parameter_reaches_the_copied_command_and_the_methods() {
        let analysis = crate::analysis::tests::clustered_example();
        let run_of = |algorithm: &Algorithm| Run {
            algorithm: Some(algorithm.clone()),
            ..Run::clone(analysis.run().unwrap())
        };
        for usual in Algorithm::all() {
            for setting in usual.settings() {
                let mut changed = usual.clone();
                changed.set(setting.parameter, another_value(&setting));
                let flag = setting.parameter.flag;
                assert_ne!(changed, usual, "{flag}");

                let words = recipe::command_words(&analysis, &run_of(&changed)).unwrap();
                let Some(Command::Cluster(parsed)) = Arguments::parse_from(&words).command else {
                    panic!("{words:?}")
                };
                let repeated = parsed.parameters.applied_to(parsed.algorithm, &Monitor::default());
                assert_eq!(repeated.ok().as_ref(), Some(&changed), "{flag}");

                // A limit can stop a run, but never changes what one finds.
                let is_limit = matches!(setting.parameter.role, Role::Limit);
                let methods = |algorithm| recipe::methods(&analysis, &run_of(algorithm), 0);
                assert_eq!(methods(&changed) == methods(&usual), is_limit, "{flag}");
            }
        }
    }
}
