use super::*;
use crate::testing::seeded;
use proptest::prelude::*;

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
    let lists = [
        sql::KEYWORDS,
        sql::BUILTINS,
        python::KEYWORDS,
        python::BUILTINS,
        lua::KEYWORDS,
        lua::BUILTINS,
        shell::LEADING,
        shell::OTHER_RESERVED,
    ];
    for list in lists {
        for word in list.0.split(' ') {
            assert!(list.has(word.as_bytes()), "{word}");
            assert!(!list.has(format!("{word}0").as_bytes()), "{word}");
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

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn tokens_are_in_order_and_in_bounds(text in r#"[-'"\\$\[\]=(){}#/*.:@ \ne01xé]{0,24}"#) {
        for (_, language) in Language::NAMES {
            let mut end = 0;
            for (range, _) in tokens(language, text.as_bytes(), Encoding::Utf8) {
                prop_assert!(end <= range.start && range.start < range.end);
                end = range.end;
            }
            prop_assert!(end <= text.len());
        }
    }
}
