use super::*;
use crate::testing::seeded;
use proptest::prelude::*;

fn shown(text: &str, patterns: &[&str]) -> String {
    let patterns: Vec<_> = patterns.iter().map(|pattern| pattern.as_bytes().to_vec()).collect();
    let masked = masked(text.as_bytes(), &find(text.as_bytes(), &patterns)).unwrap_or(text.into());
    String::from_utf8(masked).unwrap().replace("********", "#")
}

/// Each case has its secrets between `«` and `»`.
fn assert_masks(cases: &[&str]) {
    for case in cases {
        let expected: Vec<_> = case.split(['«', '»']).step_by(2).collect();
        assert_eq!(shown(&case.replace(['«', '»'], ""), &[]), expected.join("#"));
    }
}

#[test]
fn sql_passwords_are_found() {
    assert_masks(&[
        "alter user me password '«hunter2»';",
        "CREATE ROLE r WITH LOGIN ENCRYPTED PASSWORD\n  E'«it''s \\' x»' VALID UNTIL 'infinity'",
        "alter role r password $pw$«a'b»$pw$;",
        "alter user me password '«never closed»",
        "create user 'u'@'%' identified by '«pw»';",
        "ALTER USER u IDENTIFIED WITH caching_sha2_password BY \"«pw»\"",
        "create user u identified via ed25519 using password('«pw»')",
        "create user scott identified by «tiger»;",
        "set password for 'u'@'h' = '«pw»'",
        "SET PASSWORD = PASSWORD('«pw»')",
        "cursor.execute(\"alter user me password '«pw»'\")",
        "select run('alter user me password ''«pw»''')",
        "PRAGMA key = '«pw»';",
        "\\set api_token '«abc»'",
        "update users set password = '«pw»' where id = 3",
    ]);
}

#[test]
fn literals_given_to_names_are_found() {
    assert_masks(&[
        "token = '«abc»'",
        "self.apiKey=b\"«abc»\"",
        "SECRET_KEY: str = '''«a\nb»'''",
        "connect(host='h', password=\"«pw»\", db_pass='«x»')",
        "os.environ['AWS_SECRET_ACCESS_KEY'] = '«abc»'",
        "{\"client_secret\": \"«abc»\", \"id\": \"x\"}",
        "post('{\"password\": \"«abc»\"}')",
        r#"post("{\"password\": \"«abc»\"}")"#,
        "secret_value = '«abc»'; apiTokenV2 = '«abc»'",
        "local secret = [[«abc»]]",
        "passwd <- \"«abc»\"",
        "$c = ['token' => '«abc»'];",
        "password = «123456»",
        "export PGPASSWORD=«abc»",
        "password=«hunter2»",
        "mysql --password=«abc» db",
        "login --password «abc» -v",
        "\\c \"dbname=x password=«abc» port=1\"",
        "\\c host=h user=u password=«abc»",
        "get('https://example.com/?access_token=«abc»&page=2')",
        "# don't tell\ntoken = '«abc»'",
    ]);
}

#[test]
fn secrets_are_found_by_their_shape() {
    assert_masks(&[
        "\\c postgresql://me:«p@ss»@db.example.com:5432/shop",
        "Redis.from_url('redis://:«pw»@localhost')",
        "curl -H 'Authorization: Bearer «a1b2c3d4e5f6g7»'",
        "k = '''-----BEGIN RSA PRIVATE KEY-----«\nMIIB\n»-----END RSA PRIVATE KEY-----'''",
        "k = '''-----BEGIN OPENSSH «PRIVATE KEY-----»",
        &format!("«{}»", "aB3/".repeat(16)),
        &format!("use('«ghp_{}»')", "a".repeat(36)),
        &format!("use «AKIA{}» now", "A1".repeat(8)),
        &format!("use(«sk-{}»)", "aB3".repeat(10)),
        &format!("«xoxb-{}»", "12-".repeat(5)),
        "jwt.decode('«eyJhbGciOiJub25lIn0.eyJhIjoxfQ.»')",
    ]);
}

#[test]
fn code_about_secrets_has_none() {
    assert_masks(&[
        "password_length = 12",
        "token_type = 'bearer'",
        "max_tokens = 10000",
        "token = 5",
        "password = ''",
        "password = getpass('Password: ')",
        "name = input(\"Enter password: \") + \"!\"",
        "token = os.environ['TOKEN']",
        "token=tokens[0]",
        "connect(user=user, password=password2, token=None)",
        "if token == '(': pass",
        "select password, 'x' from users where password is null",
        "select * from t where note like '%password%' and a = 'b'",
        "select 'password', 'secret'",
        "execute('alter user me password %s', [pw])",
        "alter user me password null;",
        "\\password me",
        "export TOKEN=$OTHER PWD=/tmp",
        "bypass = 'yes'; key = 'name'; primary_key = 'id'",
        "-- rows are identified by their id",
        "get('https://example.com:8080/a@b')",
        "f'postgresql://{user}:{password}@host'",
        "ssh://git@example.com:22/x",
        "pip install sk-learn-and-other-things-too",
        "hf_hub_download_with_a_very_long_name_here()",
        &"0123abcd".repeat(8),
    ]);
}

#[test]
fn a_users_pattern_masks_the_words_that_it_touches() {
    assert_eq!(shown("use('ACME-1234x', 1) acme-9", &["acme-[0-9]"]), "use('#', 1) #");
    assert_eq!(shown("x; unlock door 42", &["unlock *"]), "x; #");
    assert_eq!(shown("acme-x", &["acme-[0-9]"]), "acme-x");
}

#[test]
fn the_line_before_may_show_a_secret() {
    let found = |previous: &str, text: &str| {
        let secrets = find_after(previous.as_bytes(), text.as_bytes(), &[]);
        secrets.into_iter().map(|range| &text[range]).collect::<String>()
    };
    assert_eq!(found("alter user me password", "  'hunter2';"), "hunter2");
    assert_eq!(found(&"aB3/".repeat(16), "Zm9vYg=="), "Zm9vYg==");
    assert_eq!(found("token = 'abc'", "print('def')"), "");
    assert_eq!(found("select password;", "'a'"), "");
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_can_be_masked(
        text in "(password|token|identified|by|for|set|://|BEGIN |PRIVATE KEY|[ '\"\\\\$=:@(\\[\\]e1?]){0,12}",
    ) {
        let found = find(text.as_bytes(), &[]);
        prop_assert!(found.iter().all(|range| range.start < range.end && range.end <= text.len()));
        prop_assert!(found.windows(2).all(|pair| pair[0].end < pair[1].start));
    }
}
