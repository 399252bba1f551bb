//! A command as it is typed into a shell.

#[derive(Clone, Copy)]
pub(super) enum Shell {
    Posix,
    /// PowerShell and the Command Prompt.
    Windows,
}

impl Shell {
    pub const HERE: Self = if cfg!(windows) { Self::Windows } else { Self::Posix };

    /// `None` if a word cannot be typed at all.
    pub fn line(self, words: &[String]) -> Option<String> {
        let words = words.iter().map(String::as_str);
        match self {
            Self::Posix => shlex::try_join(words).ok(),
            Self::Windows => Some(words.map(for_windows).collect::<Vec<_>>().join(" ")),
        }
    }
}

/// Both shells take double quotes. Where they would read those differently, PowerShell has its way.
fn for_windows(word: &str) -> String {
    let is_plain = |sign: char| sign.is_ascii_alphanumeric() || "-_./\\:=+".contains(sign);
    // PowerShell cuts a word such as -d=0.3 at its point.
    let would_be_cut = word.starts_with('-') && !word.starts_with("--") && word.contains('.');
    if word.contains(['$', '`', '"']) {
        format!("'{}'", word.replace('\'', "''"))
    } else if word.is_empty() || would_be_cut || !word.chars().all(is_plain) {
        format!("\"{word}\"")
    } else {
        word.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::Shell;

    #[test]
    fn each_shell_gets_its_own_quotes() {
        let words = [r"C:\data\a.tsv", r"C:\my data\it's.tsv", "10,5,2", "-d=0.3", "a$b's"];
        let words = words.map(str::to_owned);
        assert_eq!(
            Shell::Windows.line(&words).unwrap(),
            r#"C:\data\a.tsv "C:\my data\it's.tsv" "10,5,2" "-d=0.3" 'a$b''s'"#
        );
        assert_eq!(shlex::split(&Shell::Posix.line(&words).unwrap()).unwrap(), words);
    }
}
