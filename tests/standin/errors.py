"""The Bot API's error answers."""


class Refusal(Exception):
    def __init__(self, code, description, retry_after=None):
        super().__init__(description)
        self.code = code
        self.description = description
        self.retry_after = retry_after

    def body(self):
        body = {"ok": False, "error_code": self.code, "description": self.description}
        if self.retry_after is not None:
            body["parameters"] = {"retry_after": self.retry_after}
        return body


def bad_request(reason):
    return Refusal(400, f"Bad Request: {reason}")


def too_many_requests(seconds):
    return Refusal(429, f"Too Many Requests: retry after {seconds}", seconds)
