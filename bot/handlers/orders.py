"""/order for holders, and /orders for organizers."""

from bot.awards import wording
from bot.handlers.actions import Call, action, step
from bot.handlers.chat import Chat, paged, quick_answer
from bot.services import orders
from bot.services.notices import Button
from bot.services.orders import STATE_NAMES, OrderState, Placed
from bot.text import Text, _, bold, join, lines, shorten, words

_STEP_LABELS: dict[OrderState, Text] = {
    "accepted": _("Accept"),
    "paid": _("Mark as paid"),
    "sent": _("Mark as sent"),
    "cancelled": _("Cancel the order"),
}


def _summary(placed: Placed) -> Text:
    order = placed.order
    return join(
        " · ",
        [
            _("No. {number}", number=order.id),
            placed.issued.record.callsign,
            placed.title,
            STATE_NAMES[order.state],
        ],
    )


@action("order")
async def show_offers(chat: Chat) -> None:
    available, mine = await chat.do(orders.offers)
    if available:
        text = _("What would you like to order? I take no payment: the organizers will tell you how to pay.")
    else:
        text = _(
            "You have nothing to order just now. /rules says which awards come as a plaque, a pennant or "
            "a paper copy."
        )
    await chat.say(
        lines(
            text,
            *(
                ["", bold(_("Your orders")), *(words("•", _summary(each)) for each in mine[-20:])]
                if mine
                else []
            ),
        ),
        *(
            Button(join(": ", [issued.title, wording.offer(offer)]), "buy", issued.record.code)
            for issued, offer in available[:30]
        ),
        *(
            Button(_("Cancel order No. {number}", number=each.order.id), "unorder", each.order.id)
            for each in mine[-20:]
            if each.order.state == "requested"
        ),
        Button(_("My status"), "status"),
    )


@action("buy")
async def ask_address(chat: Chat, certificate_code: Call) -> None:
    issued, offer = await chat.do(orders.offer_for, certificate_code)
    text = lines(
        join(" · ", [issued.record.callsign, bold(issued.title)]),
        wording.offer(offer),
        None if offer.price else _("The organizers will tell you the price."),
        "",
        _("Send your name and full postal address in one message. Only the organizers will see them."),
    )
    await chat.ask(text, "address", certificate_code)


@step("address")
async def take_address(chat: Chat, certificate_code: str) -> None:
    placed = await chat.do(orders.place_order, certificate_code, chat.text)
    text = lines(
        _("✅ Your order is with the organizers. I will tell you of each step."),
        _summary(placed),
        placed.order.address,
    )
    await chat.say(text, Button(_("Your orders"), "order"))


@action("unorder")
async def cancel_order(chat: Chat, order_id: int) -> None:
    await chat.do(orders.cancel_my_order, order_id)
    await show_offers(chat)


@action("orders")
async def list_orders(chat: Chat, page: int = 0) -> None:
    shown, pages = paged(await chat.do(orders.open_orders), page, 10, "orders")
    buttons = (Button(_summary(each), "shipment", each.order.id) for each in shown)
    text = _("Open orders:") if shown else _("There are no open orders.")
    await chat.show_page(text, *buttons, pages, Button(_("Organizer’s menu"), "admin"))


@action("shipment")
async def show_order(chat: Chat, order_id: int) -> None:
    placed = await chat.do(orders.show_order, order_id)
    order = placed.order
    revoked = _("This certificate has been revoked.") if placed.issued.record.revoked else None
    steps = (
        Button(_STEP_LABELS[state], "advance", order.id, state) for state in orders.next_states(order.state)
    )
    await chat.say(
        lines(bold(_summary(placed)), revoked, order.price or None, placed.who, "", order.address),
        *steps,
        Button(_("Orders"), "orders"),
    )


@action("advance")
async def ask_note(chat: Chat, order_id: int, state: OrderState) -> None:
    await chat.do(orders.show_order, order_id)
    question = _("Add a note for the holder, such as how to pay or a tracking number.")
    await chat.ask(
        question, "order-note", order_id, state, rows=[quick_answer(_("No note"), "order-note", "-")]
    )


@step("order-note")
async def take_note(chat: Chat, order_id: int, state: OrderState) -> None:
    await chat.do(orders.advance_order, order_id, state, "" if chat.text == "-" else shorten(chat.text, 1000))
    await show_order(chat, order_id)
