"""A Telegram bot that runs amateur-radio award programmes."""
