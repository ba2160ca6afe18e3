//! The shell's arithmetic: C's operators on 64-bit integers that wrap.

use super::{DEEPEST_NESTING, Fault, name_length};

/// The bytes of variables that one expression may read. A variable holds an expression, so a few
/// that each name the next twice would otherwise take years.
const MOST_READ: usize = 1 << 20;

pub trait Variables {
    fn get(&self, name: &[u8]) -> Option<Vec<u8>>;
    fn set(&mut self, name: &[u8], value: Vec<u8>);
}

/// The binary operators with their precedence. One that starts another comes after it.
const BINARY: [(&str, u8); 19] = [
    ("**", 11),
    ("||", 1),
    ("&&", 2),
    ("==", 6),
    ("!=", 6),
    ("<=", 7),
    (">=", 7),
    ("<<", 8),
    (">>", 8),
    ("|", 3),
    ("^", 4),
    ("&", 5),
    ("<", 7),
    (">", 7),
    ("+", 9),
    ("-", 9),
    ("*", 10),
    ("/", 10),
    ("%", 10),
];

const ASSIGNMENTS: [&str; 11] = ["=", "*=", "/=", "%=", "+=", "-=", "<<=", ">>=", "&=", "^=", "|="];

pub fn evaluate(text: &[u8], variables: &mut dyn Variables) -> Result<i64, Fault> {
    Evaluator { text, rest: text, variables, depth: 0, read: &mut 0, live: true }.whole()
}

struct Evaluator<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    variables: &'a mut dyn Variables,
    depth: usize,
    read: &'a mut usize,
    /// False in a branch that is not taken, which is parsed and has no effect.
    live: bool,
}

/// A variable, or one of its elements.
#[derive(Clone, Copy)]
struct Assignable<'a> {
    name: &'a [u8],
    index: i64,
}

/// An operand, and where it came from if it can be assigned to.
type Operand<'a> = (i64, Option<Assignable<'a>>);

impl<'a> Evaluator<'a> {
    fn fault(&self, reason: &str) -> Fault {
        Fault::about(self.text.trim_ascii(), reason)
    }

    fn next(&mut self) -> &'a [u8] {
        self.rest = self.rest.trim_ascii_start();
        self.rest
    }

    fn eat(&mut self, token: &str) -> bool {
        self.next().strip_prefix(token.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) -> Result<(), Fault> {
        if self.eat(token) { Ok(()) } else { Err(self.fault(&format!("`{token}' expected"))) }
    }

    /// Reads a part of the expression one level down.
    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<i64, Fault>) -> Result<i64, Fault> {
        if self.depth >= DEEPEST_NESTING {
            return Err(Fault::too_deep());
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    /// As `nested`, with effects only if the branch is taken.
    fn branch(
        &mut self,
        is_taken: bool,
        read: impl FnOnce(&mut Self) -> Result<i64, Fault>,
    ) -> Result<i64, Fault> {
        let live = self.live;
        self.live &= is_taken;
        let value = self.nested(read);
        self.live = live;
        value
    }

    fn whole(&mut self) -> Result<i64, Fault> {
        let value = if self.next().is_empty() { 0 } else { self.sequence()? };
        if self.next().is_empty() {
            Ok(value)
        } else {
            Err(self.fault("syntax error in expression"))
        }
    }

    fn sequence(&mut self) -> Result<i64, Fault> {
        let mut value = self.assignment()?;
        while self.eat(",") {
            value = self.assignment()?;
        }
        Ok(value)
    }

    fn assignment_operator(&mut self) -> Option<&'static str> {
        let next = self.next();
        let operator = ASSIGNMENTS.into_iter().find(|token| next.starts_with(token.as_bytes()));
        operator.filter(|_| !next.starts_with(b"=="))
    }

    fn assignment(&mut self) -> Result<i64, Fault> {
        let (left, place) = self.unary()?;
        match (self.assignment_operator(), place) {
            (Some(operator), Some(place)) => {
                self.eat(operator);
                let right = self.nested(Self::assignment)?;
                let value = match &operator[..operator.len() - 1] {
                    "" => right,
                    operator => self.apply(operator, left, right)?,
                };
                self.store(place, value)
            }
            _ => {
                let value = self.conditional(left)?;
                match self.assignment_operator() {
                    Some(_) => Err(self.fault("attempted assignment to non-variable")),
                    None => Ok(value),
                }
            }
        }
    }

    fn conditional(&mut self, first: i64) -> Result<i64, Fault> {
        let condition = self.binary(first, 0)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let if_true = self.branch(condition != 0, Self::sequence)?;
        self.expect(":")?;
        let if_false = self.branch(condition == 0, |this| {
            let (first, _) = this.unary()?;
            this.conditional(first)
        })?;
        Ok(if condition != 0 { if_true } else { if_false })
    }

    /// Continues from `left` with the operators that bind tighter than `floor`.
    fn binary(&mut self, mut left: i64, floor: u8) -> Result<i64, Fault> {
        while self.assignment_operator().is_none() && self.step_before_name().is_none() {
            let next = self.next();
            let found = BINARY.into_iter().find(|(token, _)| next.starts_with(token.as_bytes()));
            let Some((operator, level)) = found.filter(|&(_, level)| level > floor) else { break };
            self.eat(operator);
            let settled = (operator == "&&" && left == 0) || (operator == "||" && left != 0);
            let right = self.branch(!settled, |this| {
                let (first, _) = this.unary()?;
                this.binary(first, level - u8::from(operator == "**"))
            })?;
            left = self.apply(operator, left, right)?;
        }
        Ok(left)
    }

    fn apply(&self, operator: &str, left: i64, right: i64) -> Result<i64, Fault> {
        Ok(match operator {
            _ if !self.live => 0,
            "/" | "%" if right == 0 => return Err(self.fault("division by 0")),
            "**" if right < 0 => return Err(self.fault("exponent less than 0")),
            "**" => (0..63).rev().fold(1_i64, |power, bit| {
                power.wrapping_mul(power).wrapping_mul(if right >> bit & 1 == 1 { left } else { 1 })
            }),
            "*" => left.wrapping_mul(right),
            "/" => left.wrapping_div(right),
            "%" => left.wrapping_rem(right),
            "+" => left.wrapping_add(right),
            "-" => left.wrapping_sub(right),
            "<<" => left.wrapping_shl(right as u32),
            ">>" => left.wrapping_shr(right as u32),
            "&" => left & right,
            "^" => left ^ right,
            "|" => left | right,
            "<" => (left < right).into(),
            ">" => (left > right).into(),
            "<=" => (left <= right).into(),
            ">=" => (left >= right).into(),
            "==" => (left == right).into(),
            "!=" => (left != right).into(),
            "&&" => (left != 0 && right != 0).into(),
            _ => (left != 0 || right != 0).into(),
        })
    }

    /// What the `++` or `--` that is next adds.
    fn step(&mut self) -> Option<i64> {
        match self.next() {
            [b'+', b'+', ..] => Some(1),
            [b'-', b'-', ..] => Some(-1),
            _ => None,
        }
    }

    /// Before anything but a name, `--` is two signs.
    fn step_before_name(&mut self) -> Option<i64> {
        self.step().filter(|_| name_length(self.rest[2..].trim_ascii_start()) > 0)
    }

    fn unary(&mut self) -> Result<Operand<'a>, Fault> {
        if let Some(step) = self.step_before_name() {
            self.rest = &self.rest[2..];
            let place = self.place()?;
            let value = self.load(place)?.wrapping_add(step);
            return Ok((self.store(place, value)?, None));
        }
        let value = match *self.next() {
            [sign @ (b'+' | b'-' | b'!' | b'~'), ..] => {
                self.rest = &self.rest[1..];
                let operand = self.nested(|this| Ok(this.unary()?.0))?;
                match sign {
                    b'+' => operand,
                    b'-' => operand.wrapping_neg(),
                    b'!' => (operand == 0).into(),
                    _ => !operand,
                }
            }
            [b'(', ..] => self.enclosed("(", ")")?,
            [b'0'..=b'9', ..] => self.number()?,
            _ if name_length(self.rest) > 0 => return self.variable(),
            _ => return Err(self.fault("syntax error: operand expected")),
        };
        Ok((value, None))
    }

    fn enclosed(&mut self, opener: &str, closer: &str) -> Result<i64, Fault> {
        self.expect(opener)?;
        let value = self.nested(Self::sequence)?;
        self.expect(closer).map(|()| value)
    }

    fn place(&mut self) -> Result<Assignable<'a>, Fault> {
        let name;
        (name, self.rest) = self.next().split_at(name_length(self.rest));
        let index = if self.rest.starts_with(b"[") { self.enclosed("[", "]")? } else { 0 };
        Ok(Assignable { name, index })
    }

    fn variable(&mut self) -> Result<Operand<'a>, Fault> {
        let place = self.place()?;
        // What is about to be overwritten need not be a number.
        let value = if self.assignment_operator() == Some("=") { 0 } else { self.load(place)? };
        let Some(step) = self.step() else { return Ok((value, Some(place))) };
        self.rest = &self.rest[2..];
        self.store(place, value.wrapping_add(step))?;
        Ok((value, None))
    }

    fn load(&mut self, place: Assignable) -> Result<i64, Fault> {
        let text = self.variables.get(place.name).filter(|_| self.live && place.index == 0);
        let Some(text) = text else { return Ok(0) };
        *self.read += text.len();
        if *self.read > MOST_READ {
            return Err(self.fault("the expression reads too many variables"));
        }
        let (variables, read, depth) = (&mut *self.variables, &mut *self.read, self.depth);
        Evaluator { text: &text, rest: &text, variables, depth, read, live: true }
            .nested(Evaluator::whole)
    }

    fn store(&mut self, place: Assignable, value: i64) -> Result<i64, Fault> {
        match place.index {
            _ if !self.live => {}
            0 => self.variables.set(place.name, value.to_string().into_bytes()),
            _ => return Err(self.fault("cannot assign to an element of an array")),
        }
        Ok(value)
    }

    fn number(&mut self) -> Result<i64, Fault> {
        let belongs = |byte: &&u8| byte.is_ascii_alphanumeric() || b"#@_".contains(byte);
        let token;
        (token, self.rest) = self.rest.split_at(self.rest.iter().take_while(belongs).count());
        let value = match (token, memchr::memchr(b'#', token)) {
            (_, Some(mark)) => match in_base(&token[..mark], 10) {
                _ if mark + 1 == token.len() => return Err(self.fault("invalid integer constant")),
                Some(base @ 2..=64) => in_base(&token[mark + 1..], base),
                _ => return Err(self.fault("invalid arithmetic base")),
            },
            ([b'0', b'x' | b'X', digits @ ..], None) => in_base(digits, 16),
            ([b'0', digits @ ..], None) => in_base(digits, 8),
            (digits, None) => in_base(digits, 10),
        };
        value.ok_or_else(|| self.fault("value too great for base"))
    }
}

fn in_base(digits: &[u8], base: i64) -> Option<i64> {
    digits.iter().try_fold(0_i64, |value, &digit| {
        let digit = i64::from(match digit {
            b'0'..=b'9' => digit - b'0',
            b'a'..=b'z' => digit - b'a' + 10,
            b'A'..=b'Z' => digit - b'A' + if base <= 36 { 10 } else { 36 },
            b'@' => 62,
            b'_' => 63,
            _ => return None,
        });
        (digit < base).then(|| value.wrapping_mul(base).wrapping_add(digit))
    })
}
