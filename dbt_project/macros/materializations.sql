{# dbt's own materializations build under another name and then swap, so that readers never see half a table. A
   run's database is private and has no readers, and on small tables the swap costs more than the query. These
   build in place. Contracts are enforced as usual. Hooks, grants and indexes are not supported. #}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set relation = this.incorporate(type='table') %}
    {% if model.language == 'python' %}
        {% do adapter.execute('drop table if exists ' ~ relation) %}
    {% endif %}
    {% call statement('main', language=model.language) -%}
        {%- if model.language == 'sql' %}drop table if exists {{ relation }};{% endif -%}
        {{- create_table_as(false, relation, compiled_code, model.language, table_options='') }}
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {% set relation = this.incorporate(type='view') %}
    {% call statement('main') -%}
        drop view if exists {{ relation }};
        {{ create_view_as(relation, compiled_code) }}
    {%- endcall %}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# Every model is built in `main`, which every database has. #}
{% macro duckdb__list_schemas(database) %}
    {{ return([['main']]) }}
{% endmacro %}
