kind: logic
facts: [not (tea and coffee), not (cake and fruit), cream -> cake and coffee]
decisions: [tea, coffee, cake, fruit, cream]
prefer: [cake < cream]
