mod endings;

use super::*;
use crate::testing::seeded;
use proptest::prelude::*;

fn analyzer(language: Language) -> Analyzer {
    Analyzer { language, encoding: Encoding::Utf8 }
}

/// The text with each token but brackets written as `<initial of its role>«token»`.
fn marked(language: Language, text: &str) -> String {
    let mut result = text.to_owned();
    for (range, role) in tokens(language, text.as_bytes(), Encoding::Utf8).into_iter().rev() {
        if role != Role::Bracket {
            result.insert(range.end, '»');
            result.insert_str(range.start, &format!("{}«", &format!("{role:?}")[..1]));
        }
    }
    result
}

#[track_caller]
fn assert_marks(language: Language, expected: &str) {
    let mut text = expected.replace('»', "");
    while let Some(at) = text.find('«') {
        text.replace_range(at - 1..at + '«'.len_utf8(), "");
    }
    assert_eq!(marked(language, &text), expected);
}

#[test]
fn any_program_gets_strings_and_numbers() {
    assert_marks(Language::Generic, r#"p S«"a\"b"» + N«0x1F» - N«1.5e-3» * x1 N«.5» S«'open»"#);
    assert_marks(Language::Generic, "don't stop at the 2nd N«10UL» é9");
}

#[test]
fn sql() {
    assert_marks(
        Language::Sql,
        "K«SELECT» B«count»(*), t.key, S«'it'»S«'s\\'» K«from» t C«-- 'x'»",
    );
    assert_marks(
        Language::Sql,
        "S«E'a\\'b'» S«$f$ 'x $f$» V«$1» V«:name» x::B«int» C«/* a\nb */» N«1»",
    );
    assert_marks(Language::Sql, "K«.tables» t\nK«\\dt» public.x");
}

#[test]
fn each_dialect_has_its_own_quoting() {
    assert_marks(Language::MySql, r"K«select» S«'it\'s'», V«@a», N«1»--N«1» C«# 'x»");
    assert_marks(Language::PostgreSql, r"S«'a\'» C«/* /* */ */» a[N«1»] # K«\gx»");
    assert_marks(Language::Sqlite, "S«[a 'b]» V«$x» C«/* /* */» K«from»");
}

#[test]
fn other_languages() {
    for (language, text) in [
        (Language::Lisp, r#"(K«DEFUN» a-1 (V«:key» N«-1» 1+) (B«car» '(a b)) S«#\"») C«; x»"#),
        (Language::Scheme, r#"(K«set!» x (B«null?» 'a S«"b"»)) C«#| c |#»"#),
        (Language::R, r#"K«if» (B«is.na»(x.c)) S«r"(")"» K«else» N«1L» C«# x»"#),
        (Language::Php, "K«echo» B«strlen»(V«$a») . S«'b'»; C«// c»"),
        (
            Language::Ruby,
            r##"K«def» p; B«puts» V«@a», V«:b», x.class / N«2», S«/'/», S«"#{"c"}"» K«end»"##,
        ),
        (Language::Tcl, r#"K«if» {V«$a»} {B«puts» it's# S«"b"»};C«# c»"#),
        (Language::Octave, "K«if» a', B«disp»(S«'b'»), K«end» C«% c»"),
        (Language::Gdb, "K«if» V«$a»\n  B«break» f if print\nK«end»\nC«# c»"),
    ] {
        assert_marks(language, text);
    }
}

#[test]
fn python() {
    assert_marks(Language::Python, "K«for» x K«in» B«range»(N«1_000»): x.len C«# 'no'»\nN«2j»");
    assert_marks(
        Language::Python,
        "S«rb'a\\''» S«f\"\"\"a\n\"b\"\"\"» S«'open»\nV«@cache»\na @b S«''»",
    );
}

#[test]
fn lua() {
    assert_marks(
        Language::Lua,
        "K«local» s = S«[=[a]]b]=]» .. t[N«1»] C«--[[x\ny]]» B«print» C«-- z»",
    );
    assert_marks(Language::Lua, "N«1»..N«2» S«'a'»..B«tostring»(x)");
}

#[test]
fn shell() {
    assert_marks(
        Language::Shell,
        "K«for» x K«in» a N«1»; K«do» B«echo» V«$x» for a#b; K«done» C«# c»",
    );
    assert_marks(
        Language::Shell,
        "V«A»=b B«ls» -l S«'a\\'» 2x>&N«1» | B«wc» V«${n}» $(B«pwd») \\' S«\"$y\"»",
    );
    assert_marks(Language::Shell, "K«case» V«$1» K«in» a) x;; K«esac»");
}

#[test]
fn every_listed_word_is_found() {
    for &(name, language) in Language::NAMES {
        let grammar = languages::describe(language);
        for list in [grammar.keywords, grammar.builtins] {
            for word in list.each() {
                assert!(list.has(word, grammar.case), "{name}: {}", word.escape_ascii());
                assert!(!list.has(&[word, b"00"].concat(), grammar.case));
            }
        }
        for block in grammar.blocks {
            let mut words =
                [block.opening, block.closing].into_iter().flat_map(str::split_whitespace);
            let is_keyword = |word: &str| grammar.keywords.has(word.as_bytes(), grammar.case);
            assert!(language.is_sql() || words.all(is_keyword), "{name}: {}", block.opening);
        }
    }
}

#[test]
fn brackets_pair_up_outside_strings() {
    let text = b"f(a[')'], (b)) ]";
    let tokens = tokens(Language::Python, text, Encoding::Utf8);
    let pair = |point| bracket_pair(text, &tokens, point);
    assert_eq!([pair(1), pair(2), pair(13), pair(14)], [Some([1, 13]); 4]);
    assert_eq!([pair(3), pair(8), pair(12)], [Some([3, 7]), Some([3, 7]), Some([10, 12])]);
    assert_eq!([pair(0), pair(5), pair(16)], [None; 3]);
}

const PIECES: &str = "\n·\n  · ·\t·(·)·[·]·{·}·'·\"·f\"·\\·#·;·:·,·$·%·/·*·<<·<<<·?·=·.·@·|·x·é·1·if·def·\
    end·else·do·python·begin·#{·#\\·r\"·--·`";

proptest! {
    #![proptest_config(seeded(2048))]

    #[test]
    fn tokens_are_in_order_and_in_bounds(text in r#"[-'"\\$\[\]=(){}#/*.:@ \ne01xé]{0,24}"#) {
        for &(_, language) in Language::NAMES {
            let mut end = 0;
            for (range, _) in tokens(language, text.as_bytes(), Encoding::Utf8) {
                prop_assert!(end <= range.start && range.start < range.end);
                end = range.end;
            }
            prop_assert!(end <= text.len());
        }
    }

    #[test]
    fn any_text_gets_an_answer(
        pieces in proptest::collection::vec(proptest::sample::select(PIECES.split('·').collect::<Vec<_>>()), 0..14),
    ) {
        let text = pieces.concat().into_bytes();
        for &(_, language) in Language::NAMES {
            let analyzer = analyzer(language);
            let blanks = [analyzer.indentation_after(&text), analyzer.going_back(&text, b"else", 4)];
            prop_assert!(blanks.iter().flatten().all(|blanks| margin(blanks) == blanks));
            prop_assert!(!analyzer.level(&text).is_empty());
            prop_assert!(analyzer.stem(&text).is_none_or(|stem| text.ends_with(stem)));
            prop_assert!(analyzer.identifiers(&text, b"x").iter().all(|name| name[0] == b'x'));
            prop_assert!(!analyzer.is_unfinished(&text) || !text.trim_ascii().is_empty());
        }
    }
}
