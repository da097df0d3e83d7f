"""The rules applied to a study: findings, verdicts and their working."""
