//! Pieces of a rule function, which can stand as statements or as an expression.

/// Statements, and then an expression of type `Match` unless they cannot fail at their end.
#[derive(Clone, Default)]
pub(super) struct Code {
    pub statements: String,
    pub tail: Option<Tail>,
}

#[derive(Clone)]
pub(super) struct Tail {
    expression: String,
    /// The same as a statement, which returns if it fails.
    statement: String,
}

/// A function of the parser, as the last argument of a call.
pub(super) struct Closure {
    /// The `let` that must come before the call, if the function is too long to stand in it.
    pub binding: String,
    pub argument: String,
}

impl Closure {
    pub fn inline(argument: String) -> Self {
        Self { binding: String::new(), argument }
    }

    /// Ends a call, which `start` has written up to this argument.
    pub fn call(self, start: &str) -> Code {
        Code { statements: self.binding, ..Code::of(format!("{start}, {})", self.argument)) }
    }
}

impl Code {
    pub fn of(expression: String) -> Self {
        let statement = format!("{expression}?;");
        Self::either(expression, statement)
    }

    pub fn either(expression: String, statement: String) -> Self {
        Self { statements: String::new(), tail: Some(Tail { expression, statement }) }
    }

    pub fn node(kind: &str, local: &str, inner: Self) -> Self {
        let statements = format!("let {local} = p.open({kind}); {}", inner.into_statements());
        Self { statements, ..Self::of(format!("p.close({local})")) }
    }

    pub fn then(self, next: Self) -> Self {
        if next.statements.is_empty() && next.tail.is_none() {
            return self;
        }
        Self { statements: self.into_statements() + &next.statements, tail: next.tail }
    }

    pub fn into_statements(self) -> String {
        self.statements + &self.tail.map(|tail| tail.statement).unwrap_or_default()
    }

    /// The statements, as the arm of a `match` that gives no value.
    pub fn arm_statement(self) -> String {
        match self.tail.as_ref().and_then(|tail| tail.statement.strip_suffix(';')) {
            Some(only) if self.statements.is_empty() => only.into(),
            _ => format!("{{ {} }}", self.into_statements()),
        }
    }

    /// The inside of a block.
    pub fn body(self) -> String {
        self.statements + &self.tail.map_or("Ok(())".into(), |tail| tail.expression)
    }

    pub fn expression(self) -> String {
        if self.statements.is_empty() { self.body() } else { format!("{{ {} }}", self.body()) }
    }
}
