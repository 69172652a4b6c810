import django.db.models.deletion
from django.apps.registry import Apps
from django.conf import settings
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

from practicals.fingerprints import fingerprints


def remember_issued_variants(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    issued, work = (apps.get_model("practicals", name) for name in ("IssuedData", "Work"))
    database = schema_editor.connection.alias
    variants = work.objects.using(database).values_list("data", flat=True).iterator()
    digests = {digest for data in variants for digest in fingerprints(data, has_parts=False)}
    issued.objects.using(database).bulk_create(issued(digest=digest) for digest in digests)


class Migration(migrations.Migration):

    dependencies = [
        ('practicals', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='IssuedData',
            fields=[
                ('digest', models.CharField(max_length=64, primary_key=True, serialize=False)),
            ],
        ),
        migrations.AddField(
            model_name='assignment',
            name='definition_json',
            field=models.JSONField(blank=True, null=True),
        ),
        migrations.CreateModel(
            name='Practical',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('draft_json', models.JSONField()),
                ('published_json', models.JSONField(blank=True, null=True)),
                ('saved_at', models.DateTimeField(auto_now=True)),
                ('author', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='practicals', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'ordering': ['-saved_at'],
            },
        ),
        migrations.RunPython(remember_issued_variants, migrations.RunPython.noop),
    ]
