from uuid import uuid4


class IfcStore:
    file, path, last_transaction = None, "", ""
    transactions = ("",)

    @classmethod
    def purge(cls):
        cls.file, cls.path, cls.last_transaction, cls.transactions = None, "", "", ("",)

    @classmethod
    def execute_ifc_operator(cls, operator, context):
        cls.file.begin_transaction()
        try:
            return operator._execute(context)
        finally:
            cls.file.end_transaction()
            kept = cls.transactions[: cls.transactions.index(cls.last_transaction) + 1]
            cls.last_transaction = context.scene.BIMProperties.last_transaction = str(uuid4())
            cls.transactions = (*kept, cls.last_transaction)

    @classmethod
    def go_to(cls, transaction):
        steps = cls.transactions.index(transaction) - cls.transactions.index(cls.last_transaction)
        for _ in range(abs(steps)):
            cls.file.redo() if steps > 0 else cls.file.undo()
        cls.last_transaction = transaction
